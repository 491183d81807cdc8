import { STAND_IN } from "../../syntax/holes";
import { blockStringValue } from "../../syntax/lexer";
import { isUnclosed, tokensIn } from "../../syntax/tokens";
import { restoreComments, spacesIn } from "./comments";
import { codePlugin } from "./plugin";

/** Prettier's options of these names, with its defaults. */
export interface FormatOptions {
  printWidth?: number;
  tabWidth?: number;
  useTabs?: boolean;
  bracketSpacing?: boolean;
}

/** GraphQL text as Prettier prints it, with `indent` before each line. Rejects with a `SyntaxError` on bad text. */
export async function formatGraphql(text: string, options: FormatOptions = {}, indent = ""): Promise<string> {
  const { printWidth = 80, tabWidth = 2, useTabs = false, bracketSpacing = true } = options;
  // Prettier would make both changes itself, and its offsets would then differ from ours.
  const byteOrderMark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const { masked, restore } = maskFragileStrings(text.slice(byteOrderMark.length).replace(/\r\n?/g, "\n"));
  const spaces = masked.includes("#") ? spacesIn(masked) : [];
  const [{ format }, plugin] = await Promise.all([import("prettier/standalone"), codePlugin(indent, spaces)]);
  const code = await format(masked, {
    parser: "graphql",
    plugins: [plugin],
    // Prettier counts a tab in an alignment as one column.
    printWidth: Math.max(1, printWidth - (indent.split("\t").length - 1) * (tabWidth - 1)),
    tabWidth,
    useTabs,
    bracketSpacing,
  });
  const printed =
    spaces.length > 0 ? restoreComments(code, spaces, indent, useTabs ? "\t" : " ".repeat(tabWidth)) : code;
  const lines = restore(printed).replace(/^\n+/, "").trimEnd();
  return lines && `${byteOrderMark}${lines}\n`;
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
