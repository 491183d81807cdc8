import { window } from "vscode";
import { notify } from "../notify";
import type { Services } from "./command";
import { pickEndpoint, pickProject } from "./pick";
import { refresh } from "./schema";

export async function setToken({ server, tokens }: Services): Promise<void> {
  const project = await pickProject(server);
  const endpoint = project && (await pickEndpoint(project));
  if (!project || !endpoint) return;
  const { key, label } = endpoint;
  if (!key) {
    throw new Error(`${label} is not a whole address, so a token cannot be tied to it. Mend it, or set its variables.`);
  }
  const title = `Token for ${label}`;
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
  await tokens.store(key, header.name, value);
  await refresh(server, project);
}

export async function clearToken({ server, tokens }: Services): Promise<void> {
  const project = await pickProject(server);
  const endpoint = project && (await pickEndpoint(project));
  if (!project || !endpoint) return;
  const { key, label } = endpoint;
  const cleared = key !== undefined && (await tokens.clear(key));
  notify("info", cleared ? `Cleared the token for ${label}.` : `No token is stored for ${label}.`);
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
