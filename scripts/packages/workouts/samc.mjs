import { createChain, distribution } from "@vagile/samc";

const resistance = Array.from({ length: 210 }, () => Array(210).fill(1));
const chain = await createChain({ resistance, absorption: 0.001 });

export default (threads) =>
  distribution(chain, { origin: { row: 100, col: 100 }, time: 1500, threads });
