// Writes the TextMate grammars in syntaxes/. A test holds them, and their entries in package.json, to their source.
import { writeFileSync } from "node:fs";
import { allGrammars } from "./grammars/all.mjs";

for (const { contribution, text } of allGrammars()) {
  writeFileSync(new URL(`../${contribution.path}`, import.meta.url), text);
}
