import { type ASTNode, type FragmentDefinitionNode, type FragmentSpreadNode, print } from "graphql";
import { parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ClientRules } from "../../codegen/document/client-rules";
import { type ExecutableDefinition, type Resolved, resolveDefinition } from "../../codegen/document/resolve";
import { CodegenError } from "../../codegen/errors";
import type { ClientSchema } from "../../schema/client-schema";
import { STAND_IN } from "../../syntax/holes";
import { spanOf } from "../../syntax/parser";
import { type Resolution, resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { diagnoseFile } from "../diagnostics";
import { LOCAL_MARK, markClientExtensions } from "./client-extensions";
import type { GenerationProblem } from "./types";

const UNKNOWN_VALUE =
  "The value of this interpolation cannot be known without running the code. Use a constant or a variable.";

const UNRESOLVED: Record<Exclude<Resolution["kind"], "found">, string> = {
  missing: "is not defined. Define it or remove the spread.",
  ambiguous: "has several definitions that differ. Interpolate the one that you mean, or rename one.",
  opaque:
    "is made by the client library, or comes from an interpolation that cannot be followed. Define it in the project.",
};

export function clientRules(client: ClientSchema): ClientRules {
  return {
    directives: { has: (name) => client.isClientDirective(name) },
    localDirectives: new Set([
      LOCAL_MARK,
      ...client.list("localFields").filter((name) => client.isClientDirective(name)),
    ]),
    localFields: new Set(client.list("metaFields")),
  };
}

/** Makes definitions ready to be printed or sent. It caches, so make a new one after the workspace changes. */
export class Preparer {
  private readonly errors = new Map<SourceFile, GenerationProblem[]>();
  private readonly resolutions = new Map<GqlDocument, Map<string, Resolution>>();

  constructor(private readonly workspace: Workspace) {}

  /** What keeps a document, or one definition in it, from being used. The fragments that it spreads are not examined. */
  problemsIn(document: GqlDocument, definition?: ExecutableDefinition): GenerationProblem[] {
    const { file, map, template } = document;
    const inText = definition ? spanOf(definition) : { start: 0, end: document.text.length };
    const inHost = definition ? map.spanToHost(inText) : template;
    const unknown = document.holes.filter(({ role, start, end }) => {
      if (role === "definitions" || start >= inText.end || end < inText.start) return false;
      // One in a comment is never printed.
      return role === "syntax" || print(definition ?? document.ast).includes(STAND_IN);
    });
    return [
      ...unknown.map((hole) => ({ path: file.path, ...map.spanToHost(hole), message: UNKNOWN_VALUE })),
      ...this.errorsOf(file).filter(({ start }) => inHost.start <= start && start <= inHost.end - (definition ? 1 : 0)),
    ];
  }

  /** Gathers a definition's fragments. Throws a `CodegenError` where one is missing or has a problem. */
  resolve<T extends ExecutableDefinition>(document: GqlDocument, definition: T): Resolved<T> {
    const lookup = (name: string, spread: FragmentSpreadNode): FragmentDefinitionNode => {
      const resolution = this.resolutionsOf(document).get(name) ?? { kind: "missing" };
      if (resolution.kind !== "found")
        throw new CodegenError(`Fragment "${name}" ${UNRESOLVED[resolution.kind]}`, spread);
      const { node, document: home } = resolution.fragment;
      const reason = node ? this.problemsIn(home, node)[0]?.message : "It has a syntax error.";
      if (node && reason === undefined) return node;
      const place = relativePath(parentPath(document.file.path), home.file.path);
      throw new CodegenError(`Fragment "${name}" in ${place} must be mended first. ${reason}`, spread);
    };
    const { file } = document;
    return markClientExtensions(resolveDefinition(definition, lookup, clientRules(file.clientSchema)), file);
  }

  /** Places a node of the document, or of a fragment that it reaches, in its host file. */
  locate(document: GqlDocument, node: ASTNode, message: string): GenerationProblem {
    const reached = this.fragmentsOf(document).map((fragment) => fragment.document);
    const holds = (each: GqlDocument): boolean => each.ast.definitions[0]?.loc?.source === node.loc?.source;
    const { file, map } = [document, ...document.file.documents, ...reached].find(holds) ?? document;
    return { path: file.path, ...map.spanToHost(spanOf(("name" in node && node.name) || node)), message };
  }

  /** The fragments that a document spreads, directly or not, as far as they are found. */
  fragmentsOf(document: GqlDocument): Fragment[] {
    return [...this.resolutionsOf(document).values()].flatMap((each) => (each.kind === "found" ? each.fragment : []));
  }

  private resolutionsOf(document: GqlDocument): Map<string, Resolution> {
    return remember(this.resolutions, document, () => resolveFragments(document));
  }

  /** Errors that the user turned off do not block generation. Syntax errors always do: definitions would be lost. */
  private errorsOf(file: SourceFile): GenerationProblem[] {
    return remember(this.errors, file, () => {
      const syntax = file.documents.flatMap(({ parsed, map }) =>
        parsed.errors.map((error) => ({ ...map.spanToHost(error), message: error.message })),
      );
      const reported = diagnoseFile(this.workspace, file.path).filter(
        ({ severity, code }) => severity === "error" || code === "limit-exceeded",
      );
      const errors = reported.some(({ code }) => code === "syntax") ? reported : [...syntax, ...reported];
      return errors.map(({ start, end, message }) => ({ path: file.path, start, end, message }));
    });
  }
}
