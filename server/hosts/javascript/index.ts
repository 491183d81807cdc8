/**
 * JavaScript and TypeScript as hosts. A tokenizer of our own finds templates, imports and constants: a full parser does
 * more work, and gives up on half-typed code. No code of the user's is ever run here.
 */
import type { HostLanguage } from "../host";
import type { ScriptRegion } from "../types";
import { declareInScript, type ScriptWrapper } from "./declare";
import { includeInScript } from "./include";
import { mayHoldDocuments } from "./labels";
import { countLookalikes } from "./looks";
import { scanScripts } from "./scan";

const QUOTINGS: HostLanguage["quotings"] = {
  backtick: (text) => text.replace(/[\\`]|\$(?=\{)/g, "\\$&"),
  "raw-backtick": (text) => text.replace(/`|\$(?=\{)/g, "\\$&"),
  "double-quote": (text) => onOneLine(text.replace(/[\\"]/g, "\\$&")),
  "single-quote": (text) => onOneLine(text.replace(/[\\']/g, "\\$&")),
  "either-quote": (text) => onOneLine(text.replace(/[\\"']/g, "\\$&")),
};

export const javascript: HostLanguage = {
  id: "javascript",
  name: "JavaScript",
  endings: ["js", "jsx", "mjs", "cjs"],
  editorIds: ["javascript", "javascriptreact"],
  ...scriptHost(wholeFile({ jsx: true, isTypeScript: false })),
};

export const typescript: HostLanguage = {
  id: "typescript",
  name: "TypeScript",
  endings: ["ts", "mts", "cts"],
  editorIds: ["typescript"],
  // In a .ts file, `<T>value` is a cast.
  ...scriptHost(wholeFile({ jsx: false, isTypeScript: true })),
};

export const typescriptWithJsx: HostLanguage = {
  ...typescript,
  endings: ["tsx"],
  editorIds: ["typescriptreact"],
  ...scriptHost(wholeFile({ jsx: true, isTypeScript: true })),
};

export const glimmerJs: HostLanguage = {
  id: "glimmer-js",
  name: "Glimmer JavaScript",
  endings: ["gjs"],
  editorIds: ["glimmer-js"],
  ...scriptHost(wholeFile({ jsx: false, isTypeScript: false, hasTemplateTags: true })),
};

export const glimmerTs: HostLanguage = {
  id: "glimmer-ts",
  name: "Glimmer TypeScript",
  endings: ["gts"],
  editorIds: ["glimmer-ts"],
  ...scriptHost(wholeFile({ jsx: false, isTypeScript: true, hasTemplateTags: true })),
};

/** What all languages with JavaScript in them share. `wrapper` is for those that keep it in blocks. */
export function scriptHost(
  regionsOf: (text: string) => ScriptRegion[],
  wrapper?: ScriptWrapper,
): Pick<HostLanguage, "scan" | "mayHoldDocuments" | "countLookalikes" | "quotings" | "declare" | "include"> {
  return {
    scan: (text, tags, previous) => scanScripts(text, tags, regionsOf, previous),
    mayHoldDocuments,
    countLookalikes,
    quotings: QUOTINGS,
    declare: (site) => declareInScript(site, wrapper),
    include: includeInScript,
  };
}

function wholeFile(
  kind: Pick<ScriptRegion, "jsx" | "isTypeScript" | "hasTemplateTags">,
): (text: string) => ScriptRegion[] {
  return (text) => [{ start: /^#!.*/.exec(text)?.[0].length ?? 0, end: text.length, rank: 1, ...kind }];
}

function onOneLine(text: string): string {
  return text.replace(/\r\n?|\n/g, "\\n");
}
