import { readFileSync } from "node:fs";
import { getOperationAST, getVariableValues, parse, validate } from "graphql";
import { expect } from "vitest";
import { SchemaText } from "../../../server/schema/definitions";
import { LazySchema } from "../../../server/schema/lazy-schema";

export const lazy = (sdl) => new LazySchema([new SchemaText(sdl)]);

export const githubSdl = () =>
  readFileSync(new URL("../../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url), "utf8");

/** graphql-js, on a schema that it built itself, accepts the operation and its variables. */
export function expectValid(judge, { text, variables }, label = text) {
  const document = parse(text);
  expect(validate(judge, document).map(String), label).toEqual([]);
  const { variableDefinitions } = getOperationAST(document);
  const values = JSON.parse(variables);
  expect(getVariableValues(judge, variableDefinitions, values).errors, label).toBeUndefined();
  expect(Object.keys(values)).toEqual(variableDefinitions.map(({ variable }) => variable.name.value));
}
