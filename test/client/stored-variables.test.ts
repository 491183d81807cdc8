import { expect, test, vi } from "vitest";
import { StoredVariables } from "../../client/run/stored-variables";

vi.mock("vscode", () => ({}));

const ADDRESS = "gqlens-variables:/Login.variables.jsonc?61";
const ENTRY = { text: '{ "password": "sesame" }', mtime: 1 };

function editor(state, secrets = new Map(), workspace = "/one") {
  return new StoredVariables({
    storageUri: { path: workspace },
    secrets: { get: async (key) => secrets.get(key), store: async (key, value) => void secrets.set(key, value) },
    workspaceState: {
      keys: () => [...state.keys()],
      get: (key) => state.get(key),
      update: async (key, value) => void (value === undefined ? state.delete(key) : state.set(key, value)),
    },
  });
}

test("variables are kept as secrets, apart for each workspace", async () => {
  const [state, secrets] = [new Map(), new Map()];
  await editor(state, secrets).set(ADDRESS, ENTRY);
  expect([...state]).toEqual([]);
  expect(await editor(state, secrets).get(ADDRESS)).toEqual(ENTRY);
  expect(await editor(state, secrets, "/two").get(ADDRESS)).toBeUndefined();
});

test("variables that were kept in the clear are moved", async () => {
  const [state, secrets] = [new Map(Object.entries({ [ADDRESS]: ENTRY, endpoint: "staging" })), new Map()];
  await editor(state, secrets).moveFromState();
  expect([...state.keys()]).toEqual(["endpoint"]);
  expect(await editor(state, secrets).get(ADDRESS)).toEqual(ENTRY);
});

test("they are not lost when the keychain refuses them", async () => {
  const locked = Object.assign(new Map(), {
    set() {
      throw new Error("locked");
    },
  });
  const stored = editor(new Map([[ADDRESS, ENTRY]]), locked);
  await expect(stored.moveFromState()).rejects.toThrow("locked");
  expect(await stored.get(ADDRESS)).toEqual(ENTRY);
});
