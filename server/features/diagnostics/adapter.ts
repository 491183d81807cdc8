/** The warning that generated types promise converted scalars while nothing imports the adapter that converts them. */
import { type GraphQLType, getNamedType, isInputObjectType, typeFromAST, visit, visitWithTypeInfo } from "graphql";
import { UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import { isInside, parentPath, relativePath, resolvePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import type { Integration, ProjectConfig } from "../../config/types";
import { languageOf } from "../../hosts";
import { isGenerated } from "../../workspace/generated";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "./diagnostic";
import { plain } from "./set-up";
import { spanOfWord } from "./settings";

const USE: Record<Integration, { name: string; line: string }> = {
  apollo: { name: "decoderLink", line: "link: ApolloLink.from([decoderLink(), httpLink])" },
  urql: { name: "decoderExchange", line: "exchanges: [cacheExchange, decoderExchange(), fetchExchange]" },
};
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const TYPE_IMPORT = /\b(?:import|export)\s+type\b[^"']*["'][^"']*["']/g;
const ADAPTER_IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]*gqlens-(?:apollo|urql))(?:\.[cm]?[jt]s)?["']/g;

export interface MissingAdapter {
  configFile: string;
  message: string;
}

/** Reads each file once, and keeps only the adapters that it imports. */
export class AdapterSearch {
  private readonly imports = new Map<string, string[]>();

  forget(changed: Iterable<string>): void {
    for (const path of changed) this.imports.delete(path);
  }

  /** `sources` are those that have output. */
  missingIn(workspace: Workspace, sources: Iterable<string>): MissingAdapter[] {
    const missing: MissingAdapter[] = [];
    const files = [...new Set(sources)].flatMap((path) => workspace.indexedFiles.get(path) ?? []);
    for (const project of workspace.projects) {
      const { config } = project;
      const { integration } = config.options;
      const converted = convertedScalars(config);
      if (!integration || !config.configFile || converted.size === 0) continue;
      const own = files.filter((file) => file.project === project && !file.language.calls);
      const layout = new OutputLayout(config, new BuildHints(workspace.platform.disk));
      const adapters = new Set(own.map(({ path }) => layout.sharedPath(`gqlens-${integration}`, path)));
      const [adapter] = adapters;
      if (!adapter || this.isImported(workspace, `gqlens-${integration}`, adapters)) continue;
      for (const file of own) {
        const scalar = scalarUsedIn(file, converted);
        if (!scalar) continue;
        const { name, line } = USE[integration];
        const message = `The generated types promise a converted ${scalar}, but nothing imports the adapter that converts it. Import ${name} from ${relativePath(config.root, adapter)}, and give the client: ${line}`;
        missing.push({ configFile: config.configFile, message });
        break;
      }
    }
    return missing;
  }

  /** The client may be set up in a file that no project claims. An alias is not resolved, and counts. */
  private isImported(workspace: Workspace, name: string, adapters: ReadonlySet<string>): boolean {
    const folders = [...adapters].map(parentPath);
    for (const path of workspace.layout.files) {
      const leadsThere = (specifier: string): boolean =>
        specifier.endsWith(name) &&
        (!specifier.startsWith(".") ||
          folders.some((each) => isInside(each, resolvePath(parentPath(path), specifier))));
      if (remember(this.imports, path, () => adaptersImportedBy(workspace, path)).some(leadsThere)) return true;
    }
    return false;
  }
}

export function adapterDiagnostic(workspace: Workspace, { configFile, message }: MissingAdapter): Diagnostic {
  const span = spanOfWord(workspace.textOf(configFile) ?? "", "integration");
  return { ...plain("configuration", message, span), severity: "warning" };
}

function convertedScalars({ options }: ProjectConfig): Set<string> {
  const converted = Object.entries(options.scalars).filter(([, rule]) =>
    typeof rule === "string" ? ["date", "day", "bigint"].includes(rule) : rule.decode !== undefined,
  );
  return new Set(converted.map(([name]) => name));
}

function adaptersImportedBy({ platform }: Workspace, path: string): string[] {
  const language = languageOf(path);
  if (!language || language.id === "graphql" || language.calls) return [];
  try {
    const text = platform.disk.readText(path, LIMITS.sourceBytes) ?? "";
    if (!text.includes("gqlens-") || isGenerated(path, text)) return [];
    const code = text.replace(COMMENT, "").replace(TYPE_IMPORT, "");
    return Array.from(code.matchAll(ADAPTER_IMPORT), ([, specifier = ""]) => specifier);
  } catch (error) {
    // Indexing has reported the file as unreadable.
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** The first of these scalars that the file selects, or takes in a variable. */
function scalarUsedIn({ documents, clientSchema }: SourceFile, scalars: ReadonlySet<string>): string | undefined {
  const types = new Set<GraphQLType | null | undefined>();
  const info = clientSchema.typeInfo();
  for (const { ast } of documents) {
    const collect = visitWithTypeInfo(info, {
      Field: () => void types.add(info.getType()),
      VariableDefinition: ({ type }) => void types.add(typeFromAST(clientSchema.schema, type)),
    });
    visit(ast, collect);
  }
  // The set grows while it is walked.
  for (const type of types) {
    const named = getNamedType(type);
    if (named && scalars.has(named.name)) return named.name;
    if (isInputObjectType(named)) for (const field of Object.values(named.getFields())) types.add(field.type);
  }
  return undefined;
}
