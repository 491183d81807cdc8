/** Which endpoint a run goes to. The user is asked once for each project, and for an address where it has none. */
import { type Memento, window } from "vscode";
import { type AddedEndpoint, addressProblem, type RunEndpoint } from "../../server/protocol/run";
import { notify } from "../notify";
import { withoutIcons } from "../plain-text";
import type { Server } from "../server";

/** Keys of the editor's state, each for a table of addresses by project. */
const KEPT_HERE = "run addresses";
const SAVED_IN_FILE = "run addresses in files";
const ANOTHER = "Another address…";

/** Asks again with `alwaysAsk`, or if the chosen one is removed. Undefined if the user cancels. */
export async function chooseRunEndpoint(
  server: Server,
  state: Memento,
  uri: string,
  alwaysAsk = false,
): Promise<RunEndpoint | undefined> {
  const kept = addressesIn(state, KEPT_HERE);
  const { project, endpoints } = await server.request("gqlens/runEndpoints", { uri, kept });
  if (endpoints.length === 0) return addEndpoint(server, state, uri, project);
  const chosen = state.get<string>(choiceKey(project));
  const current = endpoints.find(({ name }) => name === chosen || (chosen === undefined && endpoints.length === 1));
  if (current && !alwaysAsk) return current;
  const items = endpoints.map((endpoint) => ({
    label: withoutIcons(endpoint.name),
    description: [endpoint === current && "in use", endpoint.isDefault && "default"].filter(Boolean).join(", "),
    detail: endpoint.address === endpoint.name ? undefined : withoutIcons(endpoint.address),
    endpoint,
  }));
  const picked = await window.showQuickPick([...items, { label: ANOTHER, endpoint: undefined }], {
    placeHolder: "Run operations against which endpoint?",
  });
  if (!picked) return undefined;
  if (!picked.endpoint) return addEndpoint(server, state, uri, project);
  await state.update(choiceKey(project), picked.endpoint.name);
  return picked.endpoint;
}

async function addEndpoint(
  server: Server,
  state: Memento,
  uri: string,
  project: string,
): Promise<RunEndpoint | undefined> {
  const replaces = addressesIn(state, SAVED_IN_FILE)[project];
  const { addresses, file } = await server.request("gqlens/offerEndpoints", { uri, replaces });
  const address = await askForAddress(addresses, file ? `It is saved in ${file}.` : "This workspace remembers it.");
  if (!address) return undefined;
  const added = await server.request("gqlens/addEndpoint", { uri, address, replaces });
  const note = (key: string, value?: string): Thenable<void> =>
    state.update(key, { ...addressesIn(state, key), [added.project]: value });
  await note(KEPT_HERE, added.file || added.mayBeSecret ? undefined : address);
  if (added.file) await note(SAVED_IN_FILE, address);
  await state.update(choiceKey(added.project), added.endpoint.name);
  tell(added, uri);
  return added.endpoint;
}

async function askForAddress(offered: string[], fate: string): Promise<string | undefined> {
  const title = "gqlens: Endpoint to Run Against";
  if (offered.length > 0) {
    const items = [...offered.map((label) => ({ label, description: "in your code" })), { label: ANOTHER }];
    const picked = await window.showQuickPick(items, { title, placeHolder: `Which server? ${fate}` });
    if (picked?.label !== ANOTHER) return picked?.label;
  }
  const typed = await window.showInputBox({
    title,
    prompt: `The address of a GraphQL server. ${fate}`,
    placeHolder: "http://localhost:4000/graphql",
    ignoreFocusOut: true,
    validateInput: addressProblem,
  });
  return typed?.trim();
}

function tell({ file, obstacle, mayBeSecret }: AddedEndpoint, uri: string): void {
  const change = { title: "Change", command: "gqlens.chooseRunEndpoint", args: [uri] };
  if (file) notify("info", `The endpoint is saved in ${file}.`, change);
  else if (mayBeSecret) {
    const remedy = "To keep it, name it under extensions.endpoints, with a variable for that part.";
    notify("info", `This address may hold a secret, so it is used only until the window closes. ${remedy}`);
  } else {
    const remedy = obstacle ?? 'For "gqlens run", give it with --endpoint.';
    notify("info", `The endpoint is remembered in this editor only. ${remedy}`, change);
  }
}

function addressesIn(state: Memento, key: string): Record<string, string> {
  return state.get(key) ?? {};
}

function choiceKey(project: string): string {
  return `run endpoint ${project}`;
}
