import { useDeferStream } from "@graphql-yoga/plugin-defer-stream";
import { describe, expect, test } from "vitest";
import { gqlens } from "../../support/cli";
import { folder } from "../../support/fixture";
import { startLsp } from "../../support/lsp";
import { DEFER, RELEASES, startRelease } from "../../support/server-releases";
import { startYoga } from "../../support/servers";
import { closing, config, project, SDL, scripted, shop } from "./rig";

const DEFERRED = {
  "schema.graphql": SDL + DEFER,
  "q.ts": "gql`{ books { id tags @stream(initialCount: 1) ... @defer { title blurb } } }`",
};
const MERGED = { books: [{ id: "1", tags: ["old", "long"], title: "Emma", blurb: null }] };

test("Yoga's deferred and streamed parts are merged", async () => {
  const server = await closing(startYoga(shop().schema, { plugins: [useDeferStream()] }));
  const rig = await project(DEFERRED, server.url);
  const { result } = await rig.run();
  expect(JSON.parse(result.json)).toEqual({ data: MERGED, errors: [expect.anything()] });
  expect([result.drift, result.errors[0].places.map(rig.show)]).toEqual([[], [rig.at("q.ts", "blurb")]]);
});

test("parts that are addressed by id are merged, and an answer that breaks off fails", async () => {
  const pending = [
    { id: "0", path: ["books"] },
    { id: "1", path: ["books", 0, "tags"] },
  ];
  const incremental = [
    { id: "0", subPath: [0], data: { title: "Emma", blurb: null } },
    { id: "1", items: ["long"] },
  ];
  const first = { data: { books: [{ id: "1", tags: ["old"] }] }, pending, hasNext: true };
  const multipart = (...parts) => [
    200,
    `${parts.map((part) => `--b\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(part)}\r\n`).join("")}--b--`,
    { "content-type": 'multipart/mixed; boundary="b"' },
  ];
  const server = await scripted(multipart(first, {}, { incremental, hasNext: false }), multipart(first));
  const rig = await project(DEFERRED, server.url);
  expect(JSON.parse((await rig.run()).result.json)).toEqual({ data: MERGED });
  expect((await rig.run()).end.message).toContain("ended before all of its deferred parts");
});

test("the first draft's items, and items that come twice, take their places", async () => {
  const parts = [
    { data: { books: [] }, hasNext: true },
    { data: { id: "1", tags: ["old"] }, path: ["books", 0], hasNext: true },
    { data: MERGED.books[0], path: ["books", 0], hasNext: true },
    { incremental: [{ items: ["long"], path: ["books", 0, "tags", 1] }], hasNext: false },
  ];
  const body = `${parts.map((part) => `\r\n---\r\n\r\n${JSON.stringify(part)}`).join("")}\r\n-----`;
  const rig = await project(DEFERRED, (await scripted([200, body, { "content-type": "multipart/mixed" }])).url);
  expect(JSON.parse((await rig.run()).result.json)).toEqual({ data: MERGED });
});

describe.each(Object.entries(RELEASES))("%s", (name, { draft }) => {
  const later = (value) => () => new Promise((resolve) => setTimeout(resolve, 5, value));
  const fail = () => Promise.reject(new Error("Lost."));
  const start = (...books) => closing(startRelease(name, SDL.replace("@oneOf", "") + DEFER, { books }));
  const emma = { id: "1", title: later("Emma"), blurb: fail, tags: ["old", "long"] };

  test.each([undefined, "application/json", "multipart/mixed"])("parts are merged, with Accept %s", async (Accept) => {
    const server = await start(emma);
    const rig = await project(DEFERRED, { url: server.url, headers: { Accept } });
    const { result } = await rig.run();
    expect(JSON.parse(result.json)).toEqual({ data: MERGED, errors: [expect.anything()] });
    expect([result.drift, result.errors[0].places.map(rig.show)]).toEqual([[], [rig.at("q.ts", "blurb")]]);
    expect(server.types).toEqual([expect.stringContaining(draft)]);
  });

  test("nested and overlapping parts give what the plain query gives", async () => {
    const server = await start({ ...emma, blurb: later("b") }, { id: "2", title: "Kim", tags: ["a", "b", "c"] });
    const query = `{ ... @defer { books @stream { id ... @defer(label: "a") { title ... @defer { tags @stream blurb } } } }
      again: books { id } ... @defer { again: books { id title } } ... @defer(if: false) { echo } }`;
    const results = [];
    for (const text of [query, query.replace(/@\w+(\(.*?\))?/g, "")]) {
      const { result } = await (await project({ ...DEFERRED, "q.ts": `gql\`${text}\`` }, server.url)).run();
      results.push(JSON.parse(result.json));
    }
    expect(results[0]).toEqual(results[1]);
    expect(results[0].data.books).toHaveLength(2);
  });

  test("a fragment that fails as a whole is an error, and no drift", async () => {
    const rig = await project(DEFERRED, (await start({ ...emma, blurb: null, title: fail })).url);
    const { result } = await rig.run();
    expect(JSON.parse(result.json).data).toEqual({ books: [{ id: "1", tags: ["old", "long"] }] });
    expect([result.drift, result.errors.flatMap(({ places }) => places.map(rig.show))]).toEqual([
      [],
      [rig.at("q.ts", "title")],
    ]);
  });

  test("the command and the editor get the merged response", async () => {
    const { url } = await start({ ...emma, blurb: null });
    const disk = folder({
      ...DEFERRED,
      "q.ts": DEFERRED["q.ts"].replace("{", "query Q {"),
      ".graphqlrc.json": config(url),
    });
    const { status, stdout } = await gqlens(disk.root, ["run", "q.ts"]);
    expect([status, JSON.parse(stdout)]).toEqual([0, { data: MERGED }]);

    const lsp = await startLsp(disk);
    await lsp.open("q.ts");
    const uri = lsp.uri("q.ts");
    const [endpoint] = (await lsp.request("gqlens/runEndpoints", { uri })).endpoints;
    await lsp.request("gqlens/run", { id: 1, uri, label: "Q", kind: "query", endpoint });
    const results = lsp.all("gqlens/runUpdate").flatMap((update) => update.results);
    expect(results.map(({ json }) => JSON.parse(json))).toEqual([{ data: MERGED }]);
  });
});
