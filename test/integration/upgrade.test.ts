// The folder `released` holds sources, and the output that the latest release wrote for them. Never regenerate it.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { bookshop, bundle, config, PRINTED, project, SOLD, typeErrors } from "./rig";

const FOLDER = new URL("./released/", import.meta.url);
const RELEASED = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [`src/${name.replace(/\.txt$/, "")}`, readFileSync(new URL(name, FOLDER), "utf8")]),
);

const APP = `
import { type AddAdd, AddDocument, decodeAddResponse, encodeAddVariables } from "./add.decoders.js";
import { decodeBitsFragment, type Shelf } from "./bits.decoders.js";
import { BooksDocument, DecodeError, decodeBooks, decodeBooksResponse } from "./books.decoders.js";

export async function run(url: string, at: Date) {
  const headers = { "content-type": "application/json" };
  const post = async (query: string, variables = {}) =>
    (await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) })).json();
  const added: AddAdd | undefined = decodeAddResponse(await post(AddDocument, encodeAddVariables({ at }))).data?.add;
  const body = await post(BooksDocument);
  const shelf: Shelf = decodeBitsFragment(body.data.books[0]).shelf;
  let isRefused = false;
  try {
    decodeBooks({ books: [{ ...body.data.books[0], printedAt: 1 }] });
  } catch (error) {
    isRefused = error instanceof DecodeError;
  }
  return { added, book: decodeBooksResponse(body).data?.books[0], shelf, isRefused };
}
`;

it.each(["bits", "add"])("keeps an app working while released output is renewed, %s first", async (first) => {
  const options = config(undefined).replace("Day: day, ", "");
  const disk = await project(undefined, { ...RELEASED, ".graphqlrc.yml": options, "src/app.ts": APP });
  const books = () => readFileSync(disk.path("src/books.decoders.ts"), "utf8");
  for (const [step, names] of [[`src/${first}.graphql`], []].entries()) {
    expect(disk.generate(...names).problems).toEqual([]);
    expect(books() === RELEASED["src/books.decoders.ts"]).toBe(names.length > 0);
    expect(typeErrors(disk)).toBe("");
    // A module is loaded once, so each step needs a bundle of its own.
    const { run } = bundle({ ...disk, path: (name) => disk.path(`${step}/${name}`) }, "src/app.ts");
    // The compiler blocks for long enough that an earlier server would drop its idle connection.
    const { url } = await bookshop();
    expect(await run(url, SOLD)).toEqual({
      added: { shelf: "NEW", printedAt: SOLD },
      book: { copies: 9007199254740993n, shelf: "NEW", printedAt: PRINTED },
      shelf: "NEW",
      isRefused: true,
    });
  }
});
