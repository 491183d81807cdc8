import { type Draft, negate, readPointers } from "../draft";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { stringsOf, tableOf, valueAt } from "../values";
import { readToolFile, toolDraft } from "./tool";

const needs = ["client.service", "client.includes", "client.excludes", "service"];
const DEFAULT_EXCLUDES = ["**/node_modules", "**/__tests__"];

export async function readApollo(search: Search, folder: string): Promise<Draft[]> {
  const file = await readToolFile(search, folder, { names: CONFIG_NAMES.apollo, packageKey: "apollo", needs });
  if (!file) return [];
  const client = tableOf(file.value.client);
  const keys = file.value.client ? ["client", "service"] : ["service"];
  const service = tableOf(valueAt(file.value, keys));
  const [endpoint] = readPointers(service.url ? service : service.endpoint, keys, file.report);
  const graphName = stringsOf([client.service, service.name]).find((name) => /^[\w@.-]+$/.test(name));
  return [
    toolDraft(file, {
      schema: readPointers(service.localSchemaFile, [...keys, "localSchemaFile"], file.report),
      endpoints: endpoint ? { default: endpoint } : {},
      documents: [
        ...stringsOf(client.includes),
        ...negate(stringsOf(client.excludes ?? (file.value.client ? DEFAULT_EXCLUDES : []))),
      ],
      tags: stringsOf(client.tagName),
      detected: endpoint || service.localSchemaFile ? {} : { graphName },
      clients: ["apollo"],
    }),
  ];
}
