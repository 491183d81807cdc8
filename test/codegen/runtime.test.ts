import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runtimeForms } from "../../scripts/runtime-forms.mjs";
import { DATE_PATTERN, INTEGER_PATTERN, NON_FINITE_TEXTS } from "../../server/codegen/shape/leaves";
import { declarationsFor, printRenamed, printRuntime } from "../../server/codegen/targets/typescript/runtime";
import { compile } from "./rig";

const SAMPLE = runtimeForms(
  `import type { ZodType } from "zod";

export type Options = {
  /** How many. */
  limit?: number;
  schema?: ZodType;
};

const LIMIT: number = 2;

const unrelated = { LIMIT: "export function take(LIMIT: number)" };

/** Takes some. */
export function take<T extends string = string>(
  items: T[],
  options?: Options,
): T[] {
  const isEarly = (_item: T, index: number): boolean => index < (options?.limit ?? LIMIT);
  return items.filter(isEarly) as T[];
}

export class Box {
  readonly size: number;

  constructor(first: number = unrelated.LIMIT.length, ...rest: number[]) {
    this.size = first + rest.length;
  }
}
`,
  "sample.ts",
);

test("the derived JavaScript keeps its types and runs", async () => {
  const load = compile({
    "sample.js": printRuntime(SAMPLE, "js", "sample.js"),
    "check.ts": `import { Box, take } from "./sample.js";
      export const taken: "a"[] = take(["a", "a", "a"]);
      export const size: number = new Box(1, 0, 0).size;
      // @ts-expect-error
      take([1]);
      // @ts-expect-error
      take(["a"], { limit: "1" });`,
  });
  expect({ ...(await load("check")) }).toEqual({ taken: ["a", "a"], size: 3 });
});

test("the derived CommonJS exports the same values", () => {
  const exports = {};
  new Function("exports", printRuntime(SAMPLE, "cjs", "sample.cjs"))(exports);
  expect(Object.keys(exports)).toEqual(["take", "Box"]);
  expect(new exports.Box().size).toBe("export function take(LIMIT: number)".length);
});

test("only real mentions of a name count as uses, and are renamed", () => {
  const names = (name) => declarationsFor(SAMPLE.declarations, [name]).map((each) => each.name);
  expect(names("take")).toEqual(["Options", "LIMIT", "take"]);
  expect(names("Box")).toEqual(["unrelated", "Box"]);
  expect(printRenamed(SAMPLE.declarations[2], (name) => `${name}2`)).toBe(
    'const unrelated2 = { LIMIT: "export function take(LIMIT: number)" };',
  );
});

test.each([
  "enum A { B }",
  "interface A { b: 1 }",
  "const a = new Set<string>();",
  "const a = b!;",
  "const a = b satisfies C;",
  "class A { b = 1; }",
])("the build refuses %s, and names the line", (source) => {
  expect(() => runtimeForms(`\n${source}`, "a.ts")).toThrow(/^a\.ts:2: no JavaScript can be derived/);
});

// A runtime stands alone, so it cannot import these.
test("the runtimes spell scalars as the shapes do", () => {
  const read = (name) => readFileSync(new URL(`../../server/codegen/runtime/${name}`, import.meta.url), "utf8");
  const [script, julia] = [read("decoding.ts"), read("scalars.jl")];
  for (const pattern of [DATE_PATTERN, INTEGER_PATTERN]) {
    expect(script).toContain(`/${pattern}/`);
    // In Julia, `$` also matches before a final line feed.
    expect(julia).toContain(`r"${pattern.slice(0, -1)}\\z"`);
  }
  for (const text of NON_FINITE_TEXTS) {
    expect(script).toContain(`value === "${text}"`);
    expect(julia).toContain(`isequal(value, "${text}")`);
  }
});
