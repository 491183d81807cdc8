import { UserError } from "../../base/errors";
import { type JsonNode, parseJsonTree, propertiesOf } from "../../base/json";

/** What `--args` holds. A key is "argument" for the root field, and "path.to.field.argument" below it. */
export interface GivenArguments {
  text: string;
  nodes: ReadonlyMap<string, JsonNode>;
}

/** Lower than JSON's own limit, since an inline value must also get through the formatter. */
const MAX_DEPTH = 100;
const EXAMPLE = 'Write an object such as {"first": 5}, and quote it for the shell.';

export function readArguments(text: string): GivenArguments {
  const { root, error } = parseJsonTree(text, { disallowComments: true, maxDepth: MAX_DEPTH });
  if (error?.isTooDeep) throw new UserError(`The arguments are nested more than ${MAX_DEPTH} deep.`);
  if (error)
    throw new UserError(`The arguments are not JSON: ${error.cause} at character ${error.offset + 1}. ${EXAMPLE}`);
  if (root?.type !== "object") throw new UserError(`The arguments are not a JSON object. ${EXAMPLE}`);
  requireWritable(root);
  return { text, nodes: new Map(propertiesOf(root).map(({ name, value }) => [name, value])) };
}

/** Refuses what JSON allows and GraphQL does not, even inside a custom scalar. */
function requireWritable(node: JsonNode): void {
  if (node.type === "string" && /\p{Surrogate}/u.test(node.value))
    throw new UserError(`The string at character ${node.offset + 1} of the arguments holds half of a surrogate pair.`);
  if (node.type === "array") node.children?.forEach(requireWritable);
  const seen = new Set<string>();
  for (const { name, value } of propertiesOf(node)) {
    if (seen.has(name)) throw new UserError(`The arguments give "${name}" twice. Keep one.`);
    seen.add(name);
    requireWritable(value);
  }
}
