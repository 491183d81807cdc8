import { window } from "vscode";
import { notify } from "../notify";
import type { Services } from "./command";
import { pickEndpoint, pickProject } from "./pick";
import { refresh } from "./schema";

export async function setToken({ server, tokens }: Services): Promise<void> {
  const project = await pickProject(server);
  const endpoint = project && (await pickEndpoint(project));
  if (!project || !endpoint) return;
  // Such an address can mean another host in another workspace.
  if (endpoint.includes("${")) {
    throw new Error(`${endpoint} holds a variable, so a token cannot be tied to it. Put the token in a variable too.`);
  }
  const title = `Token for ${endpoint}`;
  const header = await pickHeader(title);
  if (!header) return;
  const token = await window.showInputBox({
    title,
    prompt: "It is kept in the editor's secret storage, and sent to this address only.",
    password: true,
    ignoreFocusOut: true,
    validateInput: (text) => (/^[ -~]+$/.test(text.trim()) ? undefined : "Enter the token, in printable ASCII."),
  });
  if (!token) return;
  const value = header.bearer ? `Bearer ${token.trim().replace(/^Bearer\s+/i, "")}` : token.trim();
  await tokens.store(endpoint, header.name, value);
  await refresh(server, project);
}

export async function clearToken({ server, tokens }: Services): Promise<void> {
  const project = await pickProject(server);
  const endpoint = project && (await pickEndpoint(project));
  if (!project || !endpoint) return;
  const cleared = await tokens.clear(endpoint);
  notify("info", cleared ? `Cleared the token for ${endpoint}.` : `No token is stored for ${endpoint}.`);
  if (cleared) await refresh(server, project);
}

async function pickHeader(title: string): Promise<{ name: string; bearer: boolean } | undefined> {
  const kinds = [
    { label: "Bearer token", description: "Authorization: Bearer …", bearer: true },
    { label: "Another header", description: "such as X-API-Key", bearer: false },
  ];
  const kind = await window.showQuickPick(kinds, { title, placeHolder: "How is it sent?", ignoreFocusOut: true });
  if (!kind) return undefined;
  if (kind.bearer) return { name: "Authorization", bearer: true };
  const name = await window.showInputBox({
    title,
    prompt: "The header's name.",
    ignoreFocusOut: true,
    validateInput: (text) =>
      /^[\w!#$%&'*+.^`|~-]+$/.test(text.trim()) ? undefined : "Enter a name such as X-API-Key.",
  });
  return name ? { name: name.trim(), bearer: false } : undefined;
}
