import { join } from "node:path";
import { installVscode } from "../../scripts/rigs/vscode.mjs";
import { hostGrammarFiles } from "../grammar/tokenizer";

// The Julia colouring cases once more, over the grammar that VS Code itself ships.
const extension = join(installVscode(), "../../../lib/vscode/extensions/julia");
hostGrammarFiles.set("source.julia", join(extension, "syntaxes/julia.tmLanguage.json"));
await import("../grammar/julia.test");
