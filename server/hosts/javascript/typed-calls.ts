// Finds the calls of a GraphQL client that state their own types, such as `useQuery<Data>(FLEET)`.
import type { HostFile } from "../host";
import type { Expression } from "../types";
import { tokenLists } from "./annotation-sites";
import { ExpressionReader } from "./expressions";
import { calleeBefore } from "./labels";
import { textAt } from "./tokens";

export interface TypedCall {
  /** The first name in its type arguments. */
  type: string;
  document: Expression;
}

const VERB = "query|mutat(?:e|ion)|subscri(?:be|ption)|fragment|request";
const CALLEE = new RegExp(String.raw`(?:${VERB})\w*$`, "i");
const WITH_TYPES = new RegExp(String.raw`(?:${VERB})\w*<`, "i");
const DOCUMENT_KEYS = new Set(["query", "mutation", "subscription", "fragment", "document"]);

/** A test of the text that spares most files the tokenizer. */
export function mayHoldTypedCalls(text: string): boolean {
  return WITH_TYPES.test(text);
}

export function typedCalls(file: HostFile): TypedCall[] {
  return tokenLists(file).flatMap((tokens) => {
    const reader = new ExpressionReader(file.text, tokens);
    return tokens.flatMap(({ text }, open) => {
      const callee = text === "(" && textAt(tokens, open - 1) === ">" ? calleeBefore(tokens, open) : undefined;
      if (!callee || !CALLEE.test(callee)) return [];
      let angle = open - 1;
      for (let depth = 0; angle > 0; angle--) {
        depth += Number(textAt(tokens, angle) === ">") - Number(textAt(tokens, angle) === "<");
        if (depth === 0) break;
      }
      const first = reader.read(open + 1);
      const values =
        first.kind === "object"
          ? first.entries.flatMap(({ key = "", value }) => (DOCUMENT_KEYS.has(key) ? value : []))
          : [first];
      return values.map((document) => ({ type: textAt(tokens, angle + 1), document }));
    });
  });
}
