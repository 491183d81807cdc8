const IMPORT = /^(import|export) (\{[^}]*\}) from (".*");$/;
/** A document is taken whole, since a block string in it may hold a line that looks like one of ours. */
const EXPORT = /^export ((?:async )?(?:function\*?|class|const) ([^\s(]+)(?: = `(?:\\[\s\S]|[^`\\])*`)?)/;
const STATEMENT = new RegExp(`${IMPORT.source}|${EXPORT.source}`, "gm");

/** Rewrites JavaScript that our printers made, and no other, as a CommonJS module. */
export function toCommonJs(module: string): string {
  const exported: string[] = [];
  const body = module.replace(STATEMENT, (_all: string, ...groups: string[]): string => {
    const [keyword, list = "", specifier, declaration = "", name = ""] = groups;
    if (keyword === "export") exported.push(...(list.match(/[^\s,{}]+/g) ?? []));
    if (keyword) return `const ${list.replaceAll(" as ", ": ")} = require(${specifier});`;
    exported.push(name);
    return declaration;
  });
  const strict = body.replace("/* eslint-disable */\n", '$&"use strict";\n');
  return `${strict}\n${exported.map((name) => `exports.${name} = ${name};\n`).join("")}`;
}
