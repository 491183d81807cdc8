let isStopped = false;

/**
 * For a command, which ends before inlining saves as much processor time as it costs. Call it late: while any flag is
 * changed, V8 rejects cached bytecode, also that which Node ships for its own modules and a new thread starts from.
 */
export function stopInlining(): void {
  if (isStopped) return;
  isStopped = true;
  const { setFlagsFromString }: typeof import("node:v8") = require("node:v8");
  setFlagsFromString("--no-turbo-inlining");
  // Before our own bytecode is saved, which the next run loads with no flag changed.
  process.prependOnceListener("exit", () => setFlagsFromString("--turbo-inlining"));
}
