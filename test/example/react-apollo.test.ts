import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../examples/countries/server.mjs";
import { ROOT, withTools } from "../features/adopt/app";
import { gqlens } from "../support/cli";
import { folder } from "../support/fixture";

test("the React example goes from untyped to typed and checked with one command and one line", async () => {
  const server = await startServer({ port: 0 });
  onTestFinished(server.close);
  const env = { COUNTRIES_URL: server.url };
  const app = withTools(folder(), env);
  cpSync(join(ROOT, "examples/react-apollo"), app.root, { recursive: true });
  app.install();
  expect(await app.tsc()).toMatch(/Countries\.tsx.*Property 'countries' does not exist on type '\{\}'/);

  const { status, stdout } = await app.adopt();
  expect([status, stdout]).toEqual([0, expect.stringContaining("In src/client.ts:5")]);
  const [importLine, line] = stdout.trim().split("\n").slice(-2);
  app.write("src/client.ts", `${importLine}\n${app.read("src/client.ts").replace("link: http,", line)}`);
  expect(await app.tsc()).toBe("");
  expect(await app.adopt()).toMatchObject({ stdout: "", stderr: "Apollo Client: nothing to change.\n" });

  const query = 'mutation { addVisit(input: { country: "BR", arrivedAt: "2019-05-04T00:00:00Z" }) { id } }';
  const headers = { "content-type": "application/json" };
  await fetch(server.url, { method: "POST", headers, body: JSON.stringify({ query }) });
  const outfile = app.path("main.cjs");
  await build({ entryPoints: [app.path("src/main.tsx")], bundle: true, platform: "node", outfile });
  const page = await promisify(execFile)(process.execPath, [outfile], { env: { ...process.env, ...env } });
  expect(page.stdout.replaceAll("<!-- -->", "")).toContain("Brazil pays in BRL<em>, last visited in 2019</em>");

  app.write("src/Countries.tsx", app.read("src/Countries.tsx").replace("      currency\n", ""));
  await gqlens(app.root, ["generate"], env);
  expect(await app.tsc()).toMatch(/^src\/Countries\.tsx.*Property 'currency' does not exist/);
});
