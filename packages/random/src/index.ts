export { binomial } from "./binomial.js";
export { gamma } from "./gamma.js";
export { multinomial } from "./multinomial.js";
export { normal } from "./normal.js";
export { poisson } from "./poisson.js";
export { Random } from "./random.js";
export { checkSeed, drawSeed } from "./seed.js";
