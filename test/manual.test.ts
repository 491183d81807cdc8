import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const MANUAL = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const EXAMPLES = readdirSync("examples").map((name) => `examples/${name}/README.md`);
const EXTENSION_PAGE = "media/extension-page.md";
const { contributes } = JSON.parse(readFileSync("package.json", "utf8"));

const prose = (page) => readFileSync(page, "utf8").replace(/^```.*?^```/gms, "");

function localLinks(page) {
  const addresses = [...prose(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, address]) => address);
  return addresses
    .filter((address) => !address.startsWith("https://"))
    .map((address) => {
      const [file, anchor] = address.split("#");
      return { address, anchor, path: file ? posix.join(posix.dirname(page), file) : page };
    });
}

function anchors(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(["README.md", ...MANUAL, ...EXAMPLES])("%s has no dead link", (page) => {
  const isDead = ({ path, anchor }) => !existsSync(path) || (anchor && !anchors(path).includes(anchor));
  expect(localLinks(page).filter(isDead)).toEqual([]);
});

test("the manual links to nothing that the extension does not pack", () => {
  expect(MANUAL.flatMap(localLinks).filter(({ path }) => !path.startsWith("docs/"))).toEqual([]);
});

test("the README lists every page, and the first page leads to every one that is for users", () => {
  const listed = localLinks("README.md").map(({ path }) => path);
  expect(MANUAL.filter((page) => !listed.includes(page))).toEqual([]);

  const reached = new Set(["docs/getting-started.md", "docs/architecture.md", "docs/development.md"]);
  for (const { path } of localLinks("docs/getting-started.md")) reached.add(path);
  expect(MANUAL.filter((page) => !reached.has(page))).toEqual([]);
});

test("the extension's page has no local link or picture, which VS Code could not show", () => {
  expect(localLinks(EXTENSION_PAGE)).toEqual([]);
});

test("every command that the pages, the walkthrough and the explorer name exists", () => {
  const text = [EXTENSION_PAGE, "README.md", ...MANUAL, ...EXAMPLES].map(prose).join("").replace(/\s+/g, " ");
  const titles = [...text.matchAll(/\*\*gqlens: (.*?)\*\*/g)].map(([, title]) => title);
  const buttons = JSON.stringify([contributes.walkthroughs, contributes.viewsWelcome]);
  const ids = [...buttons.matchAll(/command:([\w.]+)/gi)].map(([, id]) => id);
  const known = contributes.commands.flatMap(({ command, title }) => [command, title]);
  expect(Math.min(titles.length, ids.length)).toBeGreaterThan(0);
  expect([...titles, ...ids].filter((name) => !known.includes(name))).toEqual([]);
});
