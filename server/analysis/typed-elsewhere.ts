// Whether a document has types that do not come from gqlens. Code written against those expects what the server
// sends, so such a document is neither annotated nor are its scalars converted.
import { isExecutableDefinitionNode, Kind } from "graphql";
import { remember } from "../base/remember";
import { evaluate } from "../hosts/evaluate";
import { annotationSites } from "../hosts/javascript/annotation-sites";
import { namesIn, typeImports } from "../hosts/javascript/type-imports";
import { mayHoldTypedCalls, type TypedCall, typedCalls } from "../hosts/javascript/typed-calls";
import type { FileHost, GqlDocument, SourceFile } from "../workspace/model";
import { Workspace } from "../workspace/workspace";
import { isOutputModule, scriptPaths } from "./sources";

/** What the rest of the workspace says about types. */
interface Uses {
  revision: number;
  /** The documents that a call gives type arguments for, as "path start". */
  typedAtCall: Set<string>;
  /** Named imports, by `plainName`. */
  imports: Map<string, NamedImport[]>;
}

interface FileUses {
  imports: NamedImport[];
  calls: TypedCall[];
}

interface NamedImport {
  /** Its `plainName`. */
  key: string;
  name: string;
  specifier: string;
  from: string;
}

const NAMED_IMPORT = /\bimport\s+(?:type\s+)?(?:[\w$]+\s*,\s*)?\{([^}]*)\}\s*from\s*["']([^"'\n]+)/g;
const usesByWorkspace = new WeakMap<Workspace, Uses>();
const usesByFile = new WeakMap<SourceFile, FileUses>();

/** What already gives this document its types, such as "gql.tada"; undefined where nothing does, or gqlens does. */
export function typedElsewhere(document: GqlDocument): string | undefined {
  const { file, template } = document;
  if (file.importedDialects.includes("gql.tada")) return "gql.tada";
  const site = annotationSites(file).get(template.start);
  if (site?.type) {
    const written = file.text.slice(site.type.start, site.type.end);
    return namesOutput(file, written) || isPasted(document, written) ? undefined : "an annotation";
  }
  const maker = site?.isCall ? typingTag(file, site.tag) : undefined;
  if (maker) return maker;
  if (template.name === "document" && /\bextends (?:\w+\.)?(?:Query|Mutation|Subscription)</.test(file.text))
    return "a service class";
  if (!(file.host instanceof Workspace)) return undefined;
  const uses = usesIn(file.host);
  if (uses.typedAtCall.has(`${file.path} ${template.start}`)) return "type arguments at a call";
  return [...withSpreaders(document)].some((each) => hasGeneratedTypes(each, uses))
    ? "GraphQL Code Generator"
    : undefined;
}

/** A fragment's data comes with that of the documents that spread it, and so has their types. */
function withSpreaders(document: GqlDocument): Set<GqlDocument> {
  const found = new Set([document]);
  if (document.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION)) return found;
  // The set grows while it is walked.
  for (const { file, fragments } of found) {
    for (const { name } of fragments) {
      const spread = new RegExp(String.raw`\.\.\.\s*${name}\b`);
      const near = (file.project?.filesWith("spreads", name) ?? []).flatMap(({ documents }) => documents);
      for (const each of near) if (spread.test(each.text)) found.add(each);
    }
  }
  return found;
}

/** Whether a type, as it is written in the file, uses anything that gqlens generated. */
function namesOutput(file: SourceFile, type: string): boolean {
  const words: string[] = type.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return (
    /\.decoders(?:\.[cm]?[jt]s)?["']/.test(type) ||
    [...file.scan.imports(), ...typeImports(file)].some(
      ({ specifier, names }) => isOutputModule(specifier) && names.some(({ local }) => words.includes(local)),
    )
  );
}

/** Whether it is the annotation that gqlens would write, and came into the file without its import. */
function isPasted({ file, ast }: GqlDocument, type: string): boolean {
  const [, data, name = ""] = /^TypedDocumentNode<\s*((\w+)(?:Data(?=,\s*\2Variables)|Fragment))\b/.exec(type) ?? [];
  return (
    data !== undefined &&
    file.text.split(new RegExp(`\\b${data}\\b`)).length === 2 &&
    ast.definitions.some(
      (each) => isExecutableDefinitionNode(each) && plainName(each.name?.value ?? "") === plainName(name),
    )
  );
}

/** The tool behind a tag that is called as a function, and that comes from a module of the project. */
function typingTag(file: SourceFile, tag: string): string | undefined {
  const from = file.scan.imports().find(({ names }) => names.some(({ local }) => local === tag));
  const module = from && file.host.importedFile(from.specifier, file.path);
  if (module?.importedDialects.includes("gql.tada")) return "gql.tada";
  const isPreset = module
    ? module.isGenerated || /export \* from ["']\.\/gql\b|\bconst documents\b/.test(module.text)
    : /^[.~#]|^@\/|generated/.test(from?.specifier ?? "");
  return isPreset ? "GraphQL Code Generator's client preset" : undefined;
}

/** Whether any file imports a type, hook or document that GraphQL Code Generator makes of one of its definitions. */
function hasGeneratedTypes({ file, ast }: GqlDocument, { imports }: Uses): boolean {
  const definitions = ast.definitions.filter(isExecutableDefinitionNode);
  const operations = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  const names = (operations.length > 0 ? operations : definitions).flatMap((definition) => {
    const name = definition.name?.value;
    if (!name) return [];
    const kind = definition.kind === Kind.OPERATION_DEFINITION ? definition.operation : "fragment";
    const stem = name.replace(new RegExp(`${kind}$`, "i"), "");
    // With `omitOperationSuffix` the type has the definition's own name, unless a type of the schema has.
    const types = [name + kind, ...(file.project?.store.schema?.getType(name) ? [] : [name])];
    const hooks = [name, stem].flatMap((each) => ["", "Lazy", "Suspense"].map((mode) => `use${each}${mode}${kind}`));
    return [...types, ...hooks, `${name}Document`, `${name}GQL`, `${name}FragmentDoc`];
  });
  return names
    .flatMap((name) => imports.get(plainName(name)) ?? [])
    .some((each) => isFromGenerator(file.host, each, new Set()));
}

/** Follows files that only pass on what others export. */
function isFromGenerator(
  host: FileHost,
  { name, specifier, from }: Omit<NamedImport, "key">,
  seen: Set<SourceFile>,
): boolean {
  const module = host.importedFile(specifier, from);
  // Generated files are often ignored by git, and so may be missing.
  if (!module) return /generated|\/(?:graphql|gql|types)\b/.test(specifier) && !isOutputModule(specifier);
  if (seen.has(module) || isOutputModule(module.path)) return false;
  seen.add(module);
  const hasName = module.text.includes(name);
  if (hasName && (module.isGenerated || /Variables = (?:\w+\.)?Exact</.test(module.text))) return true;
  return module.scan.imports().some(({ form, names, specifier: next }) => {
    const passed = form === "export" && names.find(({ local }) => local === (hasName ? name : "*"));
    const original = passed && hasName ? passed.imported : name;
    return passed && isFromGenerator(host, { name: original, specifier: next, from: module.path }, seen);
  });
}

/** Code Generator's naming conventions change case and drop underscores. */
function plainName(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

function usesIn(workspace: Workspace): Uses {
  const known = usesByWorkspace.get(workspace);
  if (known?.revision === workspace.revision) return known;
  const uses: Uses = { revision: workspace.revision, typedAtCall: new Set(), imports: new Map() };
  // Asking for the files has the workspace keep them, so that a save reads only what has changed.
  for (const file of scriptPaths(workspace).flatMap((path) => workspace.file(path) ?? [])) {
    if (file.isGenerated) continue;
    const { imports, calls } = usesOf(file);
    for (const each of imports) remember(uses.imports, each.key, () => []).push(each);
    for (const { type, document } of calls) {
      const { link } = evaluate(document, file, (specifier, from) => workspace.importedFile(specifier, from.path));
      if (link && !namesOutput(file, type)) uses.typedAtCall.add(`${link.path} ${link.start}`);
    }
  }
  usesByWorkspace.set(workspace, uses);
  return uses;
}

function usesOf(file: SourceFile): FileUses {
  const { path: from, text } = file;
  const uses = usesByFile.get(file) ?? {
    imports: [...text.matchAll(NAMED_IMPORT)].flatMap(([, clause = "", specifier = ""]) =>
      namesIn(clause).map(({ imported: name }) => ({ key: plainName(name), name, specifier, from })),
    ),
    calls: mayHoldTypedCalls(text) ? typedCalls(file) : [],
  };
  usesByFile.set(file, uses);
  return uses;
}
