import { messageOf, UserError } from "../base/errors";
import { languageOf } from "../hosts";
import { compose } from "../hosts/compose";
import type { Importer } from "../hosts/evaluate";
import { SchemaText } from "./definitions";
import { introspectionToSdl } from "./introspection-sdl";

/** The SDL in a schema file: the file itself, the tags in its code, or an introspection result printed. */
export function schemaTextsIn(
  path: string,
  text: string,
  tags: readonly string[],
  importer: Importer = () => undefined,
): SchemaText[] {
  const language = languageOf(path);
  if (language && language.id !== "graphql") {
    const module = { path, text, scan: language.scan(text, tags) };
    return module.scan.templates.map((template) => {
      const composed = compose(template, module, importer);
      return new SchemaText(composed.text, path, (span) => composed.map.spanToHost(span));
    });
  }
  const isJson = /\.json$/i.test(path) || /^\s*\{\s*"/.test(text.slice(0, 1000));
  return [isJson ? new SchemaText(introspectionToSdl(parseJson(text))) : new SchemaText(text, path)];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`It is not valid JSON (${messageOf(error).replace(/\s+/g, " ")}).`);
  }
}
