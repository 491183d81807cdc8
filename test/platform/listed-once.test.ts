import { expect, test } from "vitest";
import { nodeDisk } from "../../server/platform/disk";
import { listedOnce } from "../../server/platform/listed-once";
import { folder } from "../support/fixture";

test("a folder is listed again only after a write or a removal through the same disk", () => {
  const project = folder({ "a.ts": "" });
  const disk = listedOnce(nodeDisk);
  const names = () => disk.list(project.root).flatMap(({ name, kind }) => (kind === "file" ? name : []));
  expect(names()).toEqual(["a.ts"]);
  project.write("b.ts", "");
  expect(names()).toEqual(["a.ts"]);
  disk.writeText(project.path("c.ts"), "");
  expect(names()).toEqual(["a.ts", "b.ts", "c.ts"]);
  disk.remove(project.path("a.ts"));
  expect(names()).toEqual(["b.ts", "c.ts"]);
});
