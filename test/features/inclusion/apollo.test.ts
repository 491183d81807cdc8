import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { buildSchema } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { SCHEMA } from "../../support/schema";
import { startGraphqlHttp } from "../../support/servers";
import { app, CARD, PAGE } from "./rig";

const TAG = 'import { gql } from "@apollo/client";\n';
const SEND = `import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { PAGE } from "./page.mjs";
const client = new ApolloClient({ link: new HttpLink({ uri: process.argv[2] }), cache: new InMemoryCache() });
console.log(JSON.stringify((await client.query({ query: PAGE })).data));
`;

test("Apollo Client's query is refused while the warning stands, and answered after the fix", async () => {
  const server = await startGraphqlHttp(buildSchema(SCHEMA), { rootValue: { books: [{ title: "Emma" }] } });
  onTestFinished(server.close);
  const files = { "card.ts": undefined, "card.mjs": TAG + CARD, "page.mjs": `${TAG}export ${PAGE}`, "send.mjs": SEND };
  const { path, write, fixed } = await app(files);
  symlinkSync(fileURLToPath(new URL("../../../node_modules", import.meta.url)), path("node_modules"), "junction");
  const send = () => promisify(execFile)(process.execPath, [path("send.mjs"), server.url]);
  await expect(send()).rejects.toThrow(/Unknown fragment \\?"Card|No fragment named Card/);
  write("page.mjs", fixed("page.mjs"));
  expect(JSON.parse((await send()).stdout)).toEqual({ books: [{ __typename: "Book", title: "Emma" }] });
});
