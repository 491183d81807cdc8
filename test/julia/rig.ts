import { expect } from "vitest";
import { runJulia } from "../../scripts/rigs/julia.mjs";
import { printJuliaModule } from "../../server/codegen/targets/julia/module";
import { unitsOf } from "../codegen/rig";

/** The module `QDecoders`. */
export function generate(source, options = {}) {
  return printUnits(unitsOf(source, options), options);
}

export function printUnits(units, options = {}, stem = "q") {
  return printJuliaModule(units, stem, { scalars: {}, notes: [], ...options });
}

/** Runs a script, which must print no warning, and returns its output. */
export async function run(script, files = {}, flags = ["-O0"]) {
  const { status, stdout, stderr } = await runJulia(script, files, flags);
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** Runs `@test` lines with the module in use. `before` comes before the include. */
export function check(module, tests, before = "") {
  const name = /^module (\S+)/m.exec(module)[1];
  const script = `using Test
    ${before}
    include("q.jl")
    using .${name}
    D(pairs...) = Dict{String,Any}(pairs...)
    faults(T, data) = try decode(T, data); [] catch error; [join(issue.path, ".") for issue in error.issues] end
    @testset "generated" begin
    ${tests}
    end`;
  return run(script, { "q.jl": module });
}

/** Julia has no JSON parser of its own, so values travel one token a line, in prefix order. */
export function tokens(value) {
  if (value === null || typeof value === "boolean") return [String(value)[0]];
  if (typeof value === "number") return [`#${value}`];
  if (typeof value === "string") return [`s${value}`];
  if (Array.isArray(value)) return [`[${value.length}`, ...value.flatMap(tokens)];
  const entries = Object.entries(value);
  return [`{${entries.length}`, ...entries.flatMap(([key, item]) => [key, ...tokens(item)])];
}
