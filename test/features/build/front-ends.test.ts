import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { gqlens } from "../../support/cli";
import { folder } from "../../support/fixture";
import { startLsp } from "../../support/lsp";
import { RICH_SCHEMA } from "../../support/schema";

test("the CLI prints the operation alone, and the rest on standard error", async () => {
  const { root } = folder({ "schema.graphql": RICH_SCHEMA });
  const args = ["build", "mutation.rate", "--alias", "r", "--fields", "stars", "--args", '{"stars": 5}'];
  expect(await gqlens(root, args)).toEqual({
    status: 0,
    stdout: "mutation R($id: ID!, $stars: Int!) {\n  r: rate(id: $id, stars: $stars) {\n    stars\n  }\n}\n",
    stderr: 'Variables:\n{\n  "id": "",\n  "stars": 5\n}\nGiven a placeholder value: id.\n',
  });
  expect((await gqlens(root, [...args, "--inline"])).stdout).toContain('r: rate(id: "", stars: 5) {');
  expect(await gqlens(root, ["build", "Mutation.rat"])).toEqual({
    status: 2,
    stdout: "",
    stderr: 'gqlens: Mutation has no field "rat". Did you mean "rate"?\n',
  });
});

test("the server builds into an open file", async () => {
  const lsp = await startLsp(
    folder({ "schema.graphql": RICH_SCHEMA, "b.graphql": "query Book { item { id } }", "a.graphql": "" }),
  );
  await lsp.open("a.graphql", "", "graphql");
  const cursor = { uri: lsp.uri("a.graphql"), position: { line: 0, character: 0 }, tabSize: 4, insertSpaces: true };
  const { edits, variables } = await lsp.request("gqlens/build", { field: "Query.book", fields: "id", cursor });
  expect(TextDocument.applyEdits(lsp.documentOf("a.graphql"), edits)).toBe(
    "query Book2($id: ID!) {\n    book(id: $id) {\n        id\n    }\n}\n",
  );
  expect(JSON.parse(variables)).toEqual({ id: "" });
  const naming = (name) => lsp.request("gqlens/operationName", { field: "Query.book", name });
  expect(await naming("Book")).toEqual({ suggested: "Book2", isTaken: true });
  expect(await naming("Boo")).toMatchObject({ isTaken: false });
});

test("the server answers the explorer, and follows edits to the schema", async () => {
  const schema = `${RICH_SCHEMA}\n"See ![x](https://example.com/x.png) <b>" type Note { text: String }`;
  const lsp = await startLsp(folder({ "schema.graphql": schema }));
  const under = async (id) => (await lsp.request("gqlens/schemaChildren", { id })).map((entry) => entry.id);
  expect((await under(undefined)).slice(0, 4)).toEqual(["Query", "Mutation", "Subscription", "#type"]);
  expect(await under("Mutation.rate")).toEqual([
    "Mutation.rate(id:)",
    "Mutation.rate(stars:)",
    "Review.stars",
    "Review.text",
  ]);
  expect(await under("Query.hits")).toEqual(["Book", "Film", "Author"]);
  expect(await under("Query.find(key:)")).toEqual(["Key.id", "Key.title"]);
  expect(await under("Gone.field")).toEqual([]);
  expect(await lsp.request("gqlens/schemaDocumentation", { id: "Note" })).toBe(
    "```graphql\ntype Note\n```\n\nSee &#33;[x](https://example.com/x.png) &lt;b>",
  );
  const { uri, range } = await lsp.request("gqlens/schemaLocation", { id: "Film.minutes" });
  expect([uri, lsp.documentOf("schema.graphql").getText(range)]).toEqual([lsp.uri("schema.graphql"), "minutes"]);
  expect(await lsp.request("gqlens/schemaLocation", { id: "@skip" })).toBeNull();
  expect(await lsp.request("gqlens/routesTo", { id: "Note" })).toEqual([]);
  expect(await lsp.request("gqlens/routesTo", { id: "Author.bio" })).toContainEqual({
    field: "Query.hits",
    path: ["Author", "bio"],
  });
  const { fields } = await lsp.request("gqlens/buildChoices", { field: "Query.books", path: ["related"] });
  expect(fields.map(({ label, omission }) => omission ?? label)).toEqual(["id", "title", "recursive", "Book", "Film"]);

  await lsp.open("schema.graphql", schema, "graphql");
  await lsp.edit("schema.graphql", "minutes", "seconds");
  const { entries } = await lsp.request("gqlens/schemaSearch", { query: "film sec" });
  expect(entries.map(({ id }) => id)).toEqual(["Film.seconds"]);
});
