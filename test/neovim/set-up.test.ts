import { execFile } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findProgram } from "../../scripts/rigs/vscode.mjs";
import { CLI, environment } from "../support/cli";
import { folder } from "../support/fixture";
import { SCHEMA } from "../support/schema";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the documented set-up checks, formats, explains, renames and navigates", async () => {
  const home = folder({
    "init.lua": read("../../docs/other-editors.md").match(/```lua\n(.*?)```/s)[1],
    "drive.lua": read("drive.lua"),
    "bin/gqlens": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  chmodSync(home.path("bin/gqlens"), 0o755);
  const project = folder({
    "schema.graphql": SCHEMA,
    "bits.graphql": "fragment Bits on Book{id}\n",
    "page.ts": 'gql`query Page{books(title:"😀"){titel ...Bits}}`;\n',
  });
  const env = environment(project.root, {
    PATH: home.path("bin") + delimiter + process.env.PATH,
    ...Object.fromEntries(["CONFIG", "DATA", "CACHE", "STATE"].map((name) => [`XDG_${name}_HOME`, home.path(name)])),
  });
  const flags = ["--headless", "-n", "-i", "NONE", "-u", home.path("init.lua"), "-S", home.path("drive.lua")];
  const run = promisify(execFile)(findProgram(["nvim"], "Install Neovim."), flags, { cwd: project.root, env });
  run.child.stdin.end();
  await run;

  const page = 'gql`\n  query Page {\n    books(title: "😀") {\n      titel\n      ...Bits\n    }\n  }\n`;';
  expect(JSON.parse(readFileSync(project.path("report.json"), "utf8"))).toEqual({
    underlined: "titel",
    formatted: page,
    hover: expect.stringContaining("[Book!]!"),
    renamed: page.replace("Bits", "Parts"),
    definition: "fragment Parts on Book {\n  id\n}",
    lenses: ["1 use", "Generate decoders"],
    servers: 1,
  });
});
