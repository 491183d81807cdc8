import { messageOf, UserError } from "../base/errors";
import { baseName } from "../base/paths";
import { languageOf } from "../hosts";
import { compose } from "../hosts/compose";
import type { Importer } from "../hosts/evaluate";
import { isExecutable, outline } from "../syntax/outline";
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
    const { templates, lookalikes = [] } = module.scan;
    return [...templates, ...lookalikes].flatMap((template) => {
      const composed = compose(template, module, importer);
      const sdl = new SchemaText(composed.text, path, (span) => composed.map.spanToHost(span));
      // An operation is not the schema's concern, even one that has no name or is broken.
      const definesTypes = sdl.definitions.some(({ heading }) => heading.keyword !== "" && !isExecutable(heading));
      const isMisspelt = templates.includes(template) && !outline(sdl.body).headings.some(isExecutable);
      return definesTypes || isMisspelt ? sdl : [];
    });
  }
  const isJson = /\.json$/i.test(path) || /^\s*\{\s*"/.test(text.slice(0, 1000));
  return [isJson ? SchemaText.named(baseName(path), introspectionToSdl(parseJson(text))) : new SchemaText(text, path)];
}

/** SDL that is a string in a configuration file. Indentation and escapes differ there, so it is located word by word. */
export function embeddedSchemaText(sdl: string, path: string, host: string): SchemaText {
  const words = [...sdl.matchAll(/\w+|[^\s"\\]/g)];
  const pattern = words.slice(0, 50).map(([word]) => word.replace(/\W/, "\\$&"));
  let at = host.search(new RegExp(pattern.join(String.raw`(?:\\[nrt]|[\s"'\\])*`)));
  if (at < 0) return new SchemaText(sdl, path, () => ({ start: 0, end: 0 }));
  const shifts = words.map(({ 0: word, index }) => {
    const start = Math.max(at, host.indexOf(word, at));
    at = start + word.length;
    return { index, by: start - index };
  });
  const shift = (offset: number): number => (shifts.findLast(({ index }) => index <= offset) ?? shifts[0])?.by ?? 0;
  return new SchemaText(sdl, path, ({ start, end }) => ({
    start: start + shift(start),
    end: end + shift(Math.max(start, end - 1)),
  }));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`It is not valid JSON (${messageOf(error).replace(/\s+/g, " ")}).`);
  }
}
