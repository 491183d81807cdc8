import { type Draft, negate, readPointers } from "../draft";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { stringsOf, tableOf, valueAt } from "../values";
import { readToolFile, toolDraft } from "./tool";

const needs = ["client.service", "client.includes", "client.excludes", "service"];

export async function readApollo(search: Search, folder: string): Promise<Draft[]> {
  const file = await readToolFile(search, folder, { names: CONFIG_NAMES.apollo, packageKey: "apollo", needs });
  if (!file) return [];
  const client = tableOf(file.value.client);
  const keys = file.value.client ? ["client", "service"] : ["service"];
  const service = tableOf(valueAt(file.value, keys));
  const [endpoint] = readPointers(service.url ? service : service.endpoint, keys, file.report);
  return [
    toolDraft(file, {
      schema: readPointers(service.localSchemaFile, [...keys, "localSchemaFile"], file.report),
      endpoints: endpoint ? { default: endpoint } : {},
      documents: [...stringsOf(client.includes), ...negate(stringsOf(client.excludes))],
      settings: { tags: stringsOf(client.tagName) },
      clients: ["apollo"],
    }),
  ];
}
