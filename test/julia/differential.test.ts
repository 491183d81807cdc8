import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { differentialCases, OPTION_SETS } from "../codegen/cases";
import { compile, faults, generate, runtimes, unitsOf } from "../codegen/rig";
import { ROWS } from "../codegen/rows";
import { printUnits, run, tokens } from "./rig";

const SEED = Number(process.env.GQLENS_SEED ?? 0) * 100;
const VERDICTS = readFileSync(new URL("verdicts.jl", import.meta.url), "utf8");
const STYLES = [
  [0, {}],
  [1, { mutable: true, parent: "Parent" }],
  [2, { namedTuples: true }],
];

test.each(STYLES)(
  "Julia agrees with TypeScript under every option (%i, %o)",
  async (part, julia) => {
    const groups = OPTION_SETS.flatMap((options, index) =>
      index % STYLES.length === part
        ? [{ options: { ...options, julia }, cases: differentialCases(SEED + index) }]
        : [],
    );
    // Compiling each of these readers would take most of the time; inference is checked all the same.
    const seen = await compare(groups, ["-O0", "--compile=min"]);
    expect(Math.min(seen.accepted, seen.refused), JSON.stringify(seen)).toBeGreaterThan(500);
  },
  600_000,
);

test("the rows that every target must pass and fail", async () => {
  const groups = Object.values(ROWS).map(({ source, options = {}, pass, fail }) => {
    const samples = [
      ...pass.map((data) => ({ data, expected: true })),
      ...fail.map((data) => ({ data, expected: false })),
    ];
    return { options, cases: [{ sdl: options.schema, source, samples }] };
  });
  await compare(groups, ["-O0"]);
});

async function compare(groups, flags) {
  const files = { "verdicts.jl": VERDICTS };
  const script = ['include("verdicts.jl")', "abstract type Parent end"];
  const all = [];
  for (const [group, { options, cases }] of groups.entries()) {
    // One module a schema, except that equal NamedTuples in one module would share a decoder.
    const modules = new Map();
    for (const one of cases) {
      const [unit] = unitsOf(one.source, { ...options, schema: one.sdl });
      const key = options.julia?.namedTuples ? one.source : one.sdl;
      modules.set(key, [...(modules.get(key) ?? []), { ...one, unit }]);
    }
    for (const [index, members] of [...modules.values()].entries()) {
      const stem = `G${group}M${index}`;
      const units = members.map(({ unit }, position) => ({ ...unit, name: `Q${position}x` }));
      files[`${stem}.jl`] = printUnits(units, options, stem);
      script.push(`include("${stem}.jl")`);
      for (const [position, one] of members.entries()) {
        files[`${all.length}.txt`] = `${tokens(one.samples.map(({ data }) => data)).join("\n")}\n`;
        script.push(`report(${stem}Decoders, ${stem}Decoders.Q${position}xData, "${all.length}.txt")`);
        all.push({ ...one, options });
      }
    }
  }
  const modules = all.map(({ sdl, source, options }, index) => [
    `q${index}.ts`,
    generate(source, { ...options, schema: sdl }),
  ]);
  const load = compile({ ...Object.fromEntries(modules), ...runtimes() });
  const decoders = await Promise.all(all.map((_, index) => load(`q${index}`)));
  const lines = (await run(script.join("\n"), files, flags)).trim().split("\n").reverse();
  const seen = { accepted: 0, refused: 0 };
  for (const [index, { sdl, source, options, samples }] of all.entries()) {
    const ts = decoders[index];
    for (const { data, expected } of samples) {
      const context = [JSON.stringify(options), sdl, source, JSON.stringify(data)].join("\n");
      const [withStrings, withSymbols] = JSON.parse(lines.pop());
      const found = faults(ts.QSchema, data).sort();
      expect(withSymbols, context).toEqual(withStrings);
      expect(withStrings.faults ?? [], context).toEqual(found);
      expect(found.length === 0, context).toBe(expected ?? found.length === 0);
      if (found.length === 0) {
        // A real response has no key that was not selected, so there nothing may be lost.
        const isWhole = expected === true && samples.some(({ path }) => path);
        expect(plain(withStrings.value), context).toEqual(
          plain(ts.decodeQ(data), isWhole ? undefined : withStrings.value),
        );
      }
      seen[found.length === 0 ? "accepted" : "refused"]++;
    }
  }
  expect(lines).toEqual([]);
  return seen;
}

/** As verdicts.jl prints it, without the nulls that stand for absent keys, and with only the keys that `like` has. */
function plain(value, like) {
  if (typeof value === "bigint") return `big ${value}`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (typeof value === "number" && !Number.isFinite(value)) return `float ${String(value).replace("inity", "")}`;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => plain(item, like?.[index]));
  const kept = Object.entries(value).filter(([key, item]) => item !== null && (!like || Object.hasOwn(like, key)));
  return new Map(kept.map(([key, item]) => [key, plain(item, like?.[key])]));
}
