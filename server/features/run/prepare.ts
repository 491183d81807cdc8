import {
  type ASTNode,
  GraphQLScalarType,
  GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  parse,
  specifiedScalarTypes,
  visit,
} from "graphql";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import { printServerDocument } from "../../codegen/document/print";
import { CodegenError } from "../../codegen/errors";
import { InputShapeBuilder } from "../../codegen/shape/input";
import { ShapeBuilder } from "../../codegen/shape/output";
import { variablesJsonSchema } from "../../codegen/targets/json-schema/variables";
import { defaultOptions } from "../../config/options";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { diagnoseValidity } from "../diagnostics";
import { clientRules, Preparer } from "../generate/prepare";
import { createLocator } from "./locator";
import { type FoundOperation, findOperations } from "./operations";
import { variablesSkeleton } from "./skeleton";
import type { Place, Preparation, PreparedOperation } from "./types";
import { declareVariables } from "./variables";

/** These do not stop a run, since only one operation is sent, with only the variables that it uses. */
const HARMLESS = ["duplicate-operation", "lone-anonymous-operation", "unused-variable"];

/** Works from unsaved text, with or without a schema. Throws a `UserError` where no operation has that label. */
export function prepareOperation(workspace: Workspace, file: SourceFile, label: string): Preparation {
  while (workspace.indexSome());
  const found = findOperations(file).find(({ entry }) => entry.label === label);
  if (!found) throw new UserError(`${baseName(file.path)} has no operation "${label}" that parses. Mend it first.`);
  const { document, node } = found;
  const preparer = new Preparer(workspace);
  const harmless = diagnoseValidity(workspace, file.path).filter(({ code }) => HARMLESS.includes(code));
  const problems = preparer
    .problemsIn(document, node)
    .filter(({ start, message }) => !harmless.some((each) => each.start === start && each.message === message));
  if (problems.length > 0) return { problems };
  try {
    return { operation: assemble(found, preparer) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { problems: [preparer.locate(document, error instanceof CodegenError ? error.node : node, error.message)] };
  }
}

/** What is wrong with the file's documents that do not parse, whose operations may therefore be unlisted. */
export function unparsedProblems(workspace: Workspace, file: SourceFile): (Place & { message: string })[] {
  const preparer = new Preparer(workspace);
  return file.documents
    .filter(({ parsed, holes }) => parsed.errors.length > 0 || holes.some(({ role }) => role === "syntax"))
    .flatMap((document) => preparer.problemsIn(document));
}

function assemble({ entry, document, node }: FoundOperation, preparer: Preparer): PreparedOperation {
  const { file } = document;
  const client = clientRules(file.clientSchema);
  const options = file.project?.config.options ?? defaultOptions();
  const schema = file.project?.store.schema && file.clientSchema.schema;
  const resolved = preparer.resolve(document, node);
  const text = printServerDocument(resolved, client);
  const sent = parse(text);
  const sentNames = sent.definitions.flatMap((each) => (each.kind === Kind.OPERATION_DEFINITION ? namesIn(each) : []));
  const variableDefinitions = node.variableDefinitions?.filter(({ variable }) =>
    sentNames.includes(variable.name.value),
  );
  const types = schema ?? opaqueTypes(node);
  // Comes first, as it is what reports a variable whose type is no input type.
  const shape = new InputShapeBuilder(types, options).variables({ ...node, variableDefinitions });
  const declared = declareVariables(types, variableDefinitions ?? [], options);
  const place = { path: file.path, ...entry.heading };
  const placeOf = (origin: ASTNode): Place => {
    if (origin.kind === Kind.OPERATION_DEFINITION) return place;
    const { path, start, end } = preparer.locate(document, origin, "");
    return { path, start, end };
  };
  return {
    kind: entry.kind,
    label: entry.label,
    operationName: entry.name,
    document: text,
    place,
    variables: {
      declared,
      schema: variablesJsonSchema(shape),
      skeleton: variablesSkeleton(declared),
      unsent: namesIn(node).filter((name) => !sentNames.includes(name)),
    },
    data: schema && new ShapeBuilder(schema, options, client).build(resolved),
    locate: createLocator(sent, resolved, client, placeOf),
  };
}

function namesIn({ variableDefinitions = [] }: OperationDefinitionNode): string[] {
  return variableDefinitions.map(({ variable }) => variable.name.value);
}

/** Stands in for a schema: every type of a variable, but for the built-in ones, is a scalar that takes anything. */
function opaqueTypes({ variableDefinitions = [] }: OperationDefinitionNode): GraphQLSchema {
  const types = new Map<string, GraphQLScalarType>(specifiedScalarTypes.map((type) => [type.name, type]));
  for (const { type } of variableDefinitions) {
    visit(type, {
      Name({ value: name }): void {
        if (!types.has(name) && !name.startsWith("__")) types.set(name, new GraphQLScalarType({ name }));
      },
    });
  }
  return new GraphQLSchema({ types: [...types.values()] });
}
