import { installJulia } from "../../scripts/rigs/julia.mjs";

/** Once, so that no test's time limit has to cover the install. */
export function setup() {
  installJulia();
}
