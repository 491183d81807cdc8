import type { Doc, Plugin, Printer } from "prettier";
import { STAND_IN } from "../../syntax/holes";
import { blockStringValue } from "../../syntax/lexer";
import { isUnclosed, tokensIn } from "../../syntax/tokens";

/** Prettier's options of these names, with its defaults. */
export interface FormatOptions {
  printWidth?: number;
  tabWidth?: number;
  useTabs?: boolean;
  bracketSpacing?: boolean;
}

const MOST_RUNS = 6;

/** GraphQL text as Prettier prints it, with `indent` before each line. Rejects with a `SyntaxError` on bad text. */
export async function formatGraphql(text: string, options: FormatOptions = {}, indent = ""): Promise<string> {
  const [{ format }, plugin] = await Promise.all([import("prettier/standalone"), indentingPlugin(indent)]);
  const { printWidth = 80, tabWidth = 2, useTabs = false, bracketSpacing = true } = options;
  const { masked, restore } = maskFragileStrings(text);
  const settings = {
    parser: "graphql",
    plugins: [plugin],
    // Prettier counts a tab in an alignment as one column.
    printWidth: Math.max(1, printWidth - (indent.split("\t").length - 1) * (tabWidth - 1)),
    tabWidth,
    useTabs,
    bracketSpacing,
  };
  let printed = await format(masked, settings);
  // A comment in an odd place moves again on Prettier's next run, so runs are repeated until the output stays the same.
  for (let last = masked, runs = 1; printed !== last && printed.includes("#") && runs < MOST_RUNS; runs++) {
    last = printed;
    printed = await format(last, settings);
  }
  const lines = restore(printed).replace(/^\n+/, "").trimEnd();
  return lines && `${lines}\n`;
}

/** Indenting afterwards would push the lines under a `# prettier-ignore` further right on every run. */
async function indentingPlugin(indent: string): Promise<Plugin> {
  const [graphql, { builders }] = await Promise.all([import("prettier/plugins/graphql"), import("prettier/doc")]);
  const stock: Printer = graphql.printers.graphql;
  const print: Printer["print"] = (path, ...rest): Doc => {
    const doc = stock.print(path, ...rest);
    return path.isRoot && indent ? builders.align(indent, [builders.hardline, doc]) : doc;
  };
  return { ...graphql, printers: { graphql: { ...stock, print } } };
}

/** Prettier trims spaces at the edges of a block string's lines, which are part of its value. These bypass it. */
function maskFragileStrings(text: string): { masked: string; restore: (printed: string) => string } {
  let prefix = STAND_IN;
  while (text.includes(prefix)) prefix += "_";
  const values: string[] = [];
  let masked = "";
  let copied = 0;
  for (const token of text.includes('"""') ? tokensIn(text) : []) {
    if (token.kind !== "blockString" || isUnclosed(token)) continue;
    const { start, end } = token;
    const value = blockStringValue(token.text.slice(3, -3));
    const isOneLine = !value.includes("\n");
    if (isOneLine ? value === value.trim() : !/[ \t]$/m.test(value)) continue;
    const quotes = isOneLine && /^[ \t]/.test(value) ? '"' : '"""';
    masked += `${text.slice(copied, start)}${quotes}${prefix}${values.length}_${quotes}`;
    values.push(value);
    copied = end;
  }
  const restore = (printed: string): string =>
    printed
      .replace(new RegExp(`^([ \\t]*)${prefix}(\\d+)_$`, "gm"), (_line, margin: string, index: string) =>
        (values[Number(index)] ?? "").replace(/(?<=^|\n)(?=[^\n])/g, margin),
      )
      // Leading spaces count only on the line of the opening quotes.
      .replace(new RegExp(`"${prefix}(\\d+)_"`, "g"), (_string, index: string) => {
        const value = values[Number(index)] ?? "";
        return `"""${value}${/["\\]$/.test(value) ? "\n" : ""}"""`;
      });
  return { masked: masked + text.slice(copied), restore };
}
