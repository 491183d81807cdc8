import { expect, test } from "vitest";
import { projectTitle } from "../../client/project-title";

test.each([
  [
    ["a/shop default", "a/my%20blog default"],
    ["shop", "my blog"],
  ],
  [
    ["a/web default", "b/web default", "b/api default"],
    ["a/web", "b/web", "api"],
  ],
  [
    ["shop api", "blog api", "blog admin"],
    ["shop/api", "blog/api", "admin"],
  ],
  [
    ["shop default", "shop shop"],
    ["repos/shop", "shop/shop"],
  ],
])("%j are told apart as %j", (written, titles) => {
  const all = written
    .map((each) => each.split(" "))
    .map(([root, name]) => ({ name, rootUri: `file:///repos/${root}` }));
  expect(all.map((project) => projectTitle(project, all))).toEqual(titles);
});
