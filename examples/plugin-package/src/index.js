import { hassell } from "./hassell.js";
import { logLogistic } from "./log-logistic.js";
import { mirror } from "./mirror.js";

export { hassell, logLogistic, mirror };

/** What `vagile --plugin` loads. */
export default [logLogistic, hassell, mirror];
