// Writes the TextMate grammars in syntaxes/. A test fails if they, or their entries in package.json, are out of date.
import { writeFileSync } from "node:fs";
import { allGrammars } from "./grammars/all.mjs";

for (const { contribution, text } of allGrammars()) {
  writeFileSync(new URL(`../${contribution.path}`, import.meta.url), text);
}
