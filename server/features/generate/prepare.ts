import { type ASTNode, type FragmentDefinitionNode, type FragmentSpreadNode, print, type Source } from "graphql";
import { LIMITS } from "../../base/limits";
import { parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { ClientRules } from "../../codegen/document/client-rules";
import { type ExecutableDefinition, type Resolved, resolveDefinition } from "../../codegen/document/resolve";
import { CodegenError } from "../../codegen/errors";
import { UnitBuilder } from "../../codegen/unit";
import type { ClientSchema } from "../../schema/client-schema";
import { STAND_IN } from "../../syntax/holes";
import { spanOf } from "../../syntax/parser";
import { type Resolution, resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument, Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { diagnoseValidity } from "../diagnostics";
import { isClientOnly } from "../diagnostics/client-only";
import { validate } from "../diagnostics/validate";
import { LOCAL_MARK, markClientExtensions, markClientNames } from "./client-extensions";
import type { GenerationProblem } from "./types";

const UNKNOWN_VALUE =
  "The value of this interpolation cannot be known without running the code. Use a constant or a variable.";

const TOO_DEEP = `This document nests more than ${LIMITS.nesting} levels deep, so it is not read. Split it.`;

const UNRESOLVED: Record<Exclude<Resolution["kind"], "found">, string> = {
  missing: "is not defined. Define it or remove the spread.",
  ambiguous: "has several definitions that differ. Interpolate the one that you mean, or rename one.",
  opaque:
    "may come from an interpolation that cannot be followed. Interpolate a constant, or define it in the project.",
};

interface NamePlace {
  source: Source | undefined;
  start: number;
}

/** Undefined unless the fragment is one that a client's compiler writes. */
function whyMadeUp(name: string, { clientSchema, project }: SourceFile): string | undefined {
  const suffix = clientSchema.list("listFragmentSuffixes").find((each) => name.endsWith(each));
  const list = suffix && name.slice(0, -suffix.length);
  if (list && project?.has("lists", list)) {
    return `is written by the client's compiler for the list "${list}", so gqlens cannot know its fields. Use the client's own types for this document, and keep it in a file of its own.`;
  }
  if (!clientSchema.list("fragmentPrefixes").some((prefix) => name.startsWith(prefix))) return undefined;
  return "comes from a plugin of the client. Add the file that defines it to `documents`, or select its fields.";
}

export function clientRules(client: ClientSchema): ClientRules {
  return {
    directives: { has: (name) => name === LOCAL_MARK || client.isClientDirective(name) },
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
  private readonly clientNames = new Map<GqlDocument, NamePlace[]>();
  private readonly builders = new Map<Project, Map<ClientSchema, UnitBuilder>>();
  private readonly sound = new Set<ExecutableDefinition>();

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
      if (resolution.kind !== "found") {
        const madeUp = resolution.kind === "opaque" ? whyMadeUp(name, document.file) : undefined;
        throw new CodegenError(`Fragment "${name}" ${madeUp ?? UNRESOLVED[resolution.kind]}`, spread);
      }
      const { node, document: home } = resolution.fragment;
      if (node && this.sound.has(node)) return node;
      const reason = node ? this.problemsIn(home, node)[0]?.message : "It has a syntax error.";
      if (node && reason === undefined) {
        this.sound.add(node);
        return node;
      }
      const place = relativePath(parentPath(document.file.path), home.file.path);
      throw new CodegenError(`Fragment "${name}" in ${place} must be mended first. ${reason}`, spread);
    };
    const { file } = document;
    const resolved = markClientExtensions(resolveDefinition(definition, lookup, clientRules(file.clientSchema)), file);
    const homes = [document, ...this.fragmentsOf(document).map((fragment) => fragment.document)];
    const names = homes.flatMap((home) => this.clientNamesIn(home));
    if (names.length === 0) return resolved;
    return markClientNames(resolved, ({ loc }) =>
      names.some(({ source, start }) => source === loc?.source && start === loc?.start),
    );
  }

  /** A builder for one file's units. */
  builderFor({ clientSchema }: SourceFile, project: Project): UnitBuilder {
    const first = (): UnitBuilder =>
      new UnitBuilder(clientSchema.schema, project.config.options, clientRules(clientSchema));
    return remember(
      remember(this.builders, project, () => new Map()),
      clientSchema,
      first,
    ).next();
  }

  /** Places a node of the document, or of a fragment that it reaches, in its host file. */
  locate(document: GqlDocument, node: ASTNode, message: string): GenerationProblem {
    const reached = (): GqlDocument[] => this.fragmentsOf(document).map((fragment) => fragment.document);
    const holds = (each: GqlDocument): boolean => each.ast.definitions[0]?.loc?.source === node.loc?.source;
    const { file, map } = holds(document)
      ? document
      : (document.file.documents.find(holds) ?? reached().find(holds) ?? document);
    return { path: file.path, ...map.spanToHost(spanOf(("name" in node && node.name) || node)), message };
  }

  /** The fragments that a document spreads, directly or not, as far as they are found. */
  fragmentsOf(document: GqlDocument): Fragment[] {
    return [...this.resolutionsOf(document).values()].flatMap((each) => (each.kind === "found" ? each.fragment : []));
  }

  /** The names that the schema lacks and that `check` takes for the client's own. */
  private clientNamesIn(document: GqlDocument): NamePlace[] {
    return remember(this.clientNames, document, () => {
      return validate(document, document.file.clientSchema, this.resolutionsOf(document))
        .filter((finding) => isClientOnly(finding, document))
        .map(({ start }) => ({ source: document.ast.definitions[0]?.loc?.source, start }));
    });
  }

  private resolutionsOf(document: GqlDocument): Map<string, Resolution> {
    return remember(this.resolutions, document, () => resolveFragments(document));
  }

  /** Errors that the user turned off do not block generation. What keeps a document from being parsed always does. */
  private errorsOf(file: SourceFile): GenerationProblem[] {
    return remember(this.errors, file, () => {
      const syntax = file.documents.flatMap(({ parsed, map }) =>
        parsed.errors.map((error) => ({ ...map.spanToHost(error), message: error.message, isGap: error.isGap })),
      );
      const reported = diagnoseValidity(this.workspace, file.path).filter(({ severity }) => severity === "error");
      const tooDeep = file.documents
        .filter(({ parsed }) => parsed.isTooDeep)
        .map(({ text, map }) => {
          const start = text.search(/\S/);
          return { ...map.spanToHost({ start, end: start + 1 }), message: TOO_DEEP };
        });
      const shown = reported.filter(({ code }) => code === "syntax").map(({ start }) => start);
      const silenced = syntax.filter(({ isGap, start }) => shown.length === 0 || (isGap && !shown.includes(start)));
      const errors = [...silenced, ...reported];
      return [...tooDeep, ...errors].map(({ start, end, message }) => ({ path: file.path, start, end, message }));
    });
  }
}
