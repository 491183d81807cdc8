import type { ServerResponse } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../../examples/countries/server.mjs";
import { startHttp } from "../support/servers";
import { type Editor, eventually, launchEditor, tidyAfterEach, Workspace } from "./harness";

const ODD = `{"errors":[{"message":"No [area](command:gqlens.showLog)\\nHTTP 200","locations":[],"path":["country","area"]}],
"data":{"country":{"name":5,"area":1}},"extensions":{"id":12345678901234567890123}}`;

let api: Awaited<ReturnType<typeof startServer>>;
let odd: Awaited<ReturnType<typeof startHttp>>;
let workspace: Workspace;
let editor: Editor;
/** How the second endpoint answers; by default it never does. */
let answer = (_response) => undefined;
let openRequests = 0;

beforeAll(async () => {
  api = await startServer({ port: 0 });
  odd = await startHttp((_request, response) => {
    openRequests++;
    response.on("close", () => openRequests--);
    answer(response);
  });
  workspace = new Workspace({
    example: "countries",
    files: {
      ".graphqlrc.yml": JSON.stringify({
        schema: "schema.graphql",
        documents: "src/**/*.{ts,graphql}",
        extensions: { endpoints: { local: api.url, odd: { url: odd.url, subscription: { protocol: "sse" } } } },
      }),
      "src/one.graphql": 'query One {\n  country(code: "KE") {\n    name\n    area\n  }\n}\n',
      "solo/.graphqlrc.yml": "# Ours.\nschema: ../schema.graphql\n",
      "solo/client.ts": `import { HttpLink } from "@apollo/client";\nnew HttpLink({ uri: "${api.url}" });\n`,
      "solo/solo.graphql": "query Solo($code: ID!) {\n  country(code: $code) {\n    name\n  }\n}\n",
      "coded/graphql.config.js": 'module.exports = { schema: "../schema.graphql" };\n',
      "coded/coded.graphql": "query Coded($first: Int) {\n  countries(first: $first) {\n    name\n  }\n}\n",
      "src/empty.graphql": "",
      "src/add.graphql": "mutation Add($input: VisitInput!) {\n  addVisit(input: $input) {\n    id\n  }\n}\n",
      "src/watch.graphql": "subscription Watch {\n  visitAdded {\n    nights\n  }\n}\n",
    },
  });
  editor = await launchEditor(workspace);
});
tidyAfterEach(() => editor);
afterAll(async () => {
  await editor?.close();
  await api?.close();
  await odd?.close();
  workspace?.remove();
});

const view = (scheme) => editor.page.locator(`.monaco-editor[data-uri^="${scheme}:"]`);
const textOf = async (scheme) => {
  const lines = await view(scheme)
    .locator(".view-lines > .view-line")
    .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
  return lines.join("\n").replaceAll("\u00a0", " ");
};
const result = () => textOf("gqlens-result");
const focused = () => editor.page.locator(".monaco-editor.focused").getAttribute("data-uri");
/** The tab that each group shows, by column and from the top. */
const columns = async () => {
  const tabs = await editor.page.locator(".editor-group-container").evaluateAll((groups) =>
    groups.map((group) => {
      const { x, y } = group.getBoundingClientRect();
      return { x, y, name: group.querySelector(".tab.active")?.getAttribute("data-resource-name") };
    }),
  );
  tabs.sort((a, b) => a.x - b.x || a.y - b.y);
  return [...new Set(tabs.map(({ x }) => x))].map((x) => tabs.filter((tab) => tab.x === x).map(({ name }) => name));
};
const lens = async (title) => {
  const name = new RegExp(`^\\s*${title.replaceAll(" ", "\\s")}$`);
  await editor.page.locator(".codelens-decoration a:visible", { hasText: name }).first().click();
  await editor.page.mouse.move(20, 500);
};
const post = async (query) => {
  const headers = { "content-type": "application/json" };
  return (await (await fetch(api.url, { method: "POST", headers, body: JSON.stringify({ query }) })).json()).data;
};
const addVisit = (nights) => post(`mutation { addVisit(input: { country: "JP", nights: ${nights} }) { id } }`);
const use = async (name) => {
  await editor.command("gqlens: Choose Endpoint to Run Against");
  await editor.choose(name);
};
const replaceAll = async (text) => {
  await editor.press("Control+a", "Delete");
  await editor.page.keyboard.insertText(text);
};

test("the Run lens asks for an endpoint once, and shows the result beside the code", async () => {
  await editor.open("queries.ts");
  await lens("Run");
  await editor.page.getByPlaceholder("which endpoint?").waitFor();
  await editor.screenshot("endpoint picker");
  await editor.choose("local");
  await eventually(result).toMatch(/^\/\/ HTTP 200 · \d.*s\n\/\/ local .*"countries": \[.*"flag"/s);
  expect(await focused()).toMatch(/queries\.ts$/);
  await editor.goTo(1);
  await editor.command("gqlens: Run Operation");
  await editor.choose("VisitAdded");
  await eventually(result).toContain("Listening · 0 events");
});

test("with no endpoint, Run offers the code's, saves it, and goes on in two columns", async () => {
  await editor.open("solo.graphql");
  await lens("Run");
  await editor.page.getByPlaceholder("Which server?").waitFor();
  await editor.screenshot("first endpoint");
  await editor.choose(api.url);
  await eventually(focused).toContain("Solo.variables");
  expect(workspace.read("solo/.graphqlrc.yml")).toMatch(/^# Ours.\nschema: \.\.\/schema.graphql\n.*default: "http/s);
  await editor.type("KE");
  await editor.press("Escape", "Control+Enter");
  await eventually(result).toContain('"Kenya"');
  await eventually(focused).toContain("Solo.variables");
  await eventually(columns).toEqual([["solo.graphql"], ["Solo.variables.jsonc", "Solo.gqlens-result"]]);
  await eventually(() => editor.status()).toBe("gqlens (solo): ready");
  await editor.screenshot("two columns");

  await view("vscode-remote").click();
  await editor.open("add.graphql");
  await editor.command("gqlens: Edit Variables");
  await eventually(columns).toEqual([["add.graphql"], ["Add.variables.jsonc", "Solo.gqlens-result"]]);
});

test("with no endpoint and a configuration that is code, the editor remembers one until it is changed", async () => {
  await editor.open("coded.graphql");
  await lens("Run");
  await editor.answer("The address of a GraphQL server", `${api.url}/typo`);
  await eventually(result).toContain("/typo");
  // The second address gives the same message, which must not be mistaken for this one.
  await editor.command("Notifications: Clear All Notifications");
  await eventually(() => editor.notifications()).toEqual([]);
  await editor.command("gqlens: Choose Endpoint to Run Against");
  await editor.choose("Another address…");
  await editor.answer("The address of a GraphQL server", api.url);
  await eventually(() => editor.notifications()).toContainEqual(expect.stringContaining("in this editor only"));
  await editor.command("gqlens: Restart Server");
  await editor.command("gqlens: Run Operation");
  await eventually(result).toContain('"countries"');
  await lens("Variables");
  await eventually(columns).toEqual([["coded.graphql"], ["Coded.variables.jsonc", "Coded.gqlens-result"]]);
});

test("variables are prefilled, completed, checked, run from their editor and remembered", async () => {
  await editor.open("queries.ts");
  await editor.goTo(20);
  await editor.command("gqlens: Run Operation");
  await eventually(focused).toContain("Search.variables");
  await eventually(() => editor.text()).toContain('"text": ""');
  await replaceAll('{ "text": 7 }');
  await eventually(() => editor.underlined()).toEqual(["7"]);
  await editor.press("Control+a", "Delete");
  await editor.type('{"');
  await eventually(() => editor.suggestions()).toContain("text");
  await editor.screenshot("variables completion");
  await editor.press("Enter");
  await eventually(() => editor.text()).toContain('"text"');
  await editor.press("Escape");
  await replaceAll('{ "text": "Keny" }');
  await editor.press("Control+Enter");
  await eventually(result).toContain('"Kenya"');
  expect(await focused()).toContain("Search.variables");
  await editor.screenshot("variables and result");

  await editor.reset();
  await Promise.all([editor.page.waitForEvent("load"), editor.command("Developer: Reload Window")]);
  await editor.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  await editor.open("queries.ts");
  await editor.goTo(20);
  await editor.command("gqlens: Run Operation");
  await eventually(result).toContain('"Kenya"');
  await editor.command("gqlens: Edit Variables");
  await eventually(() => editor.text()).toContain('"Keny"');
  await view("vscode-remote").click();
  await editor.goTo(19, 21);
  await editor.type("s");
  await editor.press("Escape");
  await eventually(() => view("gqlens-variables").locator(".squiggly-error").count()).toBeGreaterThan(0);
});

test("a built operation comes with its variables, and runs", async () => {
  await editor.open("empty.graphql");
  await editor.command("gqlens: Build Operation");
  await editor.choose("Query.search");
  await editor.page.getByPlaceholder("Which fields?").waitFor();
  await editor.press("Enter");
  await editor.answer("A name", "Found");
  await eventually(() => editor.notifications()).toEqual([expect.stringContaining("Built Found")]);
  await editor.command("gqlens: Run Operation");
  await eventually(() => editor.text()).toContain('"text": ""');
  await editor.command("gqlens: Run Operation");
  await eventually(result).toMatch(/HTTP 200.*"search": \[/s);
});

test("a mutation is sent only once it is confirmed", async () => {
  const visits = async () => (await post('{ country(code: "KE") { visits { nights } } }')).country.visits;
  const dialog = editor.page.locator(".monaco-dialog-box");
  await editor.open("add.graphql");
  await lens("Run");
  await eventually(() => editor.text()).toContain('"country"');
  await replaceAll('{ "input": { "country": "KE", "nights": 4 } }');
  await lens("Run with these variables");
  await eventually(() => dialog.textContent()).toContain(`Send the mutation Add to local (${api.url})?`);
  await editor.screenshot("mutation confirmation");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await lens("Run with these variables");
  await dialog.waitFor();
  expect(await visits()).toEqual([]);
  await dialog.getByRole("button", { name: "Send" }).click();
  await eventually(result).toContain('"addVisit"');
  expect(await visits()).toEqual([{ nights: 4 }]);
});

test("a subscription streams until its button is pressed", async () => {
  await editor.open("watch.graphql");
  await lens("Run");
  await eventually(result).toContain("Listening · 0 events");
  await addVisit(11);
  await addVisit(12);
  await eventually(result).toMatch(/Listening · 2 events.*"nights": 12.*"nights": 11/s);
  await editor.screenshot("subscription");
  await lens("Stop");
  await eventually(result).toContain("Ended · 2 events");
  await lens("Run again");
  await eventually(result).toContain("Listening · 0 events");
  await editor.page.locator('.editor-actions [aria-label^="Stop Operation"]').click();
  await eventually(result).toContain("Ended · 0 events");
});

test("errors and drift are underlined until the next run or an edit", async () => {
  answer = (response) => response.writeHead(400, { "content-type": "application/json" }).end(ODD);
  await editor.open("one.graphql");
  await use("odd");
  await lens("Run");
  await eventually(result).toMatch(/^\/\/ HTTP 400 .* 1 GraphQL error · 1 difference.*12345678901234567890123/s);
  expect(await result()).toContain("No [area](command:gqlens.showLog) HTTP 200");
  await eventually(() => editor.underlined()).toEqual(["area"]);
  await eventually(() => editor.underlined("warning")).toEqual(["name"]);
  await editor.screenshot("errors and drift");
  await editor.goTo(6);
  await editor.type(" ");
  await eventually(() => editor.underlined()).toEqual([]);

  await lens("Run");
  await eventually(() => editor.underlined()).toEqual(["area"]);
  answer = () => undefined;
  await lens("Run");
  await eventually(() => openRequests).toBe(1);
  await eventually(() => editor.underlined()).toEqual([]);
  await lens("Cancel");
  await eventually(result).toContain("Cancelled after");
  await eventually(() => openRequests).toBe(0);
});

test("a stream that never pauses is stopped from the status bar", async () => {
  answer = (response) => {
    const events = 'event: next\ndata: {"data":{"visitAdded":{"nights":1}}}\n\n'.repeat(1000);
    response.writeHead(200, { "content-type": "text/event-stream" }).on("drain", () => response.write(events));
    response.write(events.repeat(2));
  };
  await editor.open("watch.graphql");
  await use("odd");
  await lens("Run");
  await eventually(result).toMatch(/Listening · \d{6,} events/);
  await editor.screenshot("fast stream");
  await editor.page.locator(".statusbar-item", { hasText: "Stop Watch" }).click();
  await eventually(result).toContain("Ended");
  await eventually(() => openRequests).toBe(0);
});

test("a stream ends with its view, its connection or the language server", async () => {
  let stream: ServerResponse;
  // Each run has its own count, since the view shows the last run for a moment.
  let count = 5000;
  answer = (response) => {
    stream = response.writeHead(200, { "content-type": "text/event-stream" });
    stream.write('event: next\ndata: {"data":{"visitAdded":{"nights":1}}}\n\n'.repeat(++count));
  };
  const subscribe = async () => {
    await editor.command("gqlens: Run Operation");
    await eventually(() => openRequests).toBe(1);
    await eventually(result).toContain(`Listening · ${count} events (the latest 200 are shown)`);
  };
  await editor.open("watch.graphql");
  await use("odd");
  await subscribe();
  await editor.page.locator(".tab", { hasText: "Watch.gqlens-result" }).click({ button: "middle" });
  await eventually(() => openRequests).toBe(0);

  await subscribe();
  stream.destroy();
  await eventually(result).toContain(`Failed · ${count} events`);
  await eventually(() => editor.notifications()).toEqual([expect.stringMatching(/^gqlens: Watch: .*connection/i)]);
  await editor.screenshot("dropped connection");
  await eventually(() => openRequests).toBe(0);

  await subscribe();
  await editor.command("gqlens: Restart Server");
  await eventually(result).toContain("The language server stopped");
  await eventually(() => openRequests).toBe(0);
});
