/** A schema that an address serves as a file. */
import { UserError } from "../../base/errors";
import { isExecutable, outline } from "../../syntax/outline";
import { syntaxErrorIn } from "../../syntax/parser";
import { redactedExcerpt } from "./failures";
import type { Redactor } from "./redact";
import { type Answer, request } from "./request";
import type { HttpTarget } from "./target";

const FREE_TEXT = /"""[\s\S]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|#.*/g;

export function download(target: HttpTarget): Promise<Answer> {
  return request(target, undefined, { repeatable: true, wanted: "file" });
}

/** Undefined where the answer is not SDL. Throws where it is broken, so that it does not replace a cached schema. */
export function sdlIn({ status, text }: Answer, target: HttpTarget, redact: Redactor): string | undefined {
  if (status !== 200 || /^\s*[<{[]/.test(text)) return undefined;
  const sdl = text.replace(/^\ufeff/, "");
  const [first] = outline(sdl).headings;
  if (!first?.keyword || isExecutable(first)) return undefined;
  const error = syntaxErrorIn(sdl);
  if (!error) return sdl.replace(FREE_TEXT, redact);
  const line = sdl.slice(0, error.start).split("\n").length;
  throw new UserError(`Syntax error in ${target.label}, line ${line}: ${redactedExcerpt(error.message, target)}`);
}
