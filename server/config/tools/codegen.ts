import { baseName, relativePath, resolvePath } from "../../base/paths";
import type { ConfigFile } from "../config-file";
import { type Draft, type Pointer, pointerTo, readPatterns, readPointers } from "../draft";
import { isUrl } from "../endpoint";
import { isScript } from "../names";
import type { Search } from "../search";
import { entriesOf, isTable, listOf, tableOf } from "../values";
import { codegenFiles } from "./codegen-files";
import { codegenTags } from "./codegen-tags";
import { toolDraft } from "./tool";

const needs = ["schema", "documents", "generates.*.schema", "generates.*.documents"];

interface Output {
  path: string;
  schema: Pointer[];
  documents: string[];
  isSchemaCopy: boolean;
}

export async function readCodegen(search: Search, folder: string): Promise<Draft[]> {
  const files = await codegenFiles(search, folder, needs);
  return files.flatMap((file, index) =>
    readProjects(search, file, folder).map((draft) => {
      // Projects in one folder are told apart by name.
      const name = [relativePath(folder, file.path), ...(draft.name === "default" ? [] : [draft.name])].join(": ");
      return index === 0 ? draft : { ...draft, name };
    }),
  );
}

function readProjects(search: Search, file: ConfigFile, folder: string): Draft[] {
  const { value, report } = file;
  const generates = entriesOf(value.generates);
  const outputs = (generates.length > 0 ? generates : [["", {}] as const]).map(([path, output]): Output => {
    const { schema, documents, plugins = output } = tableOf(output);
    const pluginNames = listOf(plugins).flatMap((plugin) => (isTable(plugin) ? Object.keys(plugin) : [plugin]));
    return {
      path,
      schema: [
        ...readPointers(value.schema, ["schema"], report),
        ...readPointers(schema, ["generates", path, "schema"], report),
      ],
      documents: readPatterns([value.documents, documents], ["documents"], report),
      isSchemaCopy: pluginNames.includes("schema-ast") || pluginNames.includes("introspection"),
    };
  });
  const withDocuments = outputs.filter(({ documents }) => documents.length > 0);
  const groups = groupBySchema(withDocuments.length > 0 ? withDocuments : outputs);
  // Several schemas and no documents: nothing says which one a query is meant for.
  if (withDocuments.length === 0 && groups.length > 1) return [];
  return groups.map((group) => {
    const copy = outputs.find(
      (output) =>
        output.isSchemaCopy && keyOf(output) === keyOf(group) && search.disk.kindOf(resolvePath(folder, output.path)),
    );
    const endpoint = group.schema.find(({ url }) => isUrl(url) || url.startsWith("${"));
    // The generator's own copy needs neither a running server nor running code.
    const usesCopy = copy && (endpoint || group.schema.some(({ url }) => isScript(url)));
    if (endpoint && !usesCopy && /\bcustomFetch["']?\s*[:(,}]/.test(search.read(file.path) ?? "")) {
      search.platform.log.warn(
        `The customFetch in ${baseName(file.path)} is not used. If it adds headers, write them under the schema's address.`,
      );
    }
    return toolDraft(file, {
      root: folder,
      tags: codegenTags(value),
      name: groups.length > 1 ? group.path.replace(/^\.\/|\/$/g, "") : "default",
      schema: usesCopy ? [pointerTo(copy.path)] : group.schema,
      endpoints: usesCopy && endpoint ? { default: endpoint } : {},
      documents: [...new Set(group.documents)],
      detected: { claimsNothing: withDocuments.length === 0 },
    });
  });
}

function groupBySchema(outputs: Output[]): Output[] {
  const groups = new Map<string, Output>();
  for (const output of outputs) {
    const first = groups.get(keyOf(output));
    groups.set(keyOf(output), first ? { ...first, documents: unite(first.documents, output.documents) } : output);
  }
  return [...groups.values()];
}

/** What one output leaves out, another may take. */
function unite(first: string[], second: string[]): string[] {
  const isShared = (pattern: string): boolean => first.includes(pattern) && second.includes(pattern);
  return [...first, ...second].filter((pattern) => !pattern.startsWith("!") || isShared(pattern));
}

function keyOf({ schema }: Output): string {
  return JSON.stringify(schema.map(({ url }) => url.replace(/^\.\//, "")));
}
