import { commands, env, ProgressLocation, Range, TabInputText, Uri, window, workspace } from "vscode";
import type { AdoptResult } from "../../server/protocol";
import { confirm, notify, SHOW_LOG } from "../notify";
import type { Services } from "./command";
import { pickProject, selectorOf } from "./pick";

const PREVIEW_TITLE = "Adopt Decoders (preview)";

/** Shows every change as a diff, and makes them only once the user agrees. */
export async function adopt(services: Services): Promise<void> {
  const { server, log } = services;
  const project = await pickProject(server);
  if (!project) return;
  const request = async (dryRun: boolean): Promise<AdoptResult> =>
    window.withProgress({ location: ProgressLocation.Window, title: "Adopting decoders" }, () =>
      server.request("gqlens/adopt", { ...selectorOf(project), dryRun }),
    );

  let result = await request(true);
  for (const note of result.notes) log.warn(note);
  if (result.hasWork) {
    const planned = result;
    const unsaved = (): (typeof workspace.textDocuments)[number][] =>
      workspace.textDocuments.filter(
        ({ isDirty, uri }) => isDirty && planned.changes.some((change) => Uri.parse(change.uri).fsPath === uri.fsPath),
      );
    await showPreview(services, planned);
    const isAgreed = await ask(withNotes(planned), unsaved().length > 0 ? "Save and Apply" : "Apply");
    await closePreview();
    if (!isAgreed) return;
    for (const document of unsaved()) await document.save();
    result = await request(false);
    for (const note of result.notes) if (!planned.notes.includes(note)) log.warn(note);
  }
  if (result.notes.length > 0) notify("warning", withNotes(result), SHOW_LOG);
  else notify("info", result.summary);
  for (const wiring of result.wirings) void showWiring(services, wiring);
}

/** A notification slides away while a long preview is read, so the status bar leads back to it. */
async function ask(message: string, button: string): Promise<boolean> {
  const item = window.createStatusBarItem("adopt");
  Object.assign(item, {
    name: PREVIEW_TITLE,
    text: "$(diff) Apply or cancel adopting",
    command: "notifications.showList",
  });
  item.show();
  return confirm(message, button).finally(() => item.dispose());
}

function withNotes({ summary, notes: [first, ...others] }: AdoptResult): string {
  return [summary, first, others.length > 0 && `The log has ${others.length} more.`].filter(Boolean).join(" ");
}

async function showPreview({ documents }: Services, { changes }: AdoptResult): Promise<void> {
  const rows = changes.map(async ({ uri, before, after }) => {
    const file = Uri.parse(uri);
    const view = (side: string, text: string): Promise<Uri> =>
      documents.add(workspace.asRelativePath(file), `adopt ${side}`, async () => text);
    return [file, before === undefined ? undefined : await view("before", before), await view("after", after)];
  });
  if (rows.length > 0) await commands.executeCommand("vscode.changes", PREVIEW_TITLE, await Promise.all(rows));
}

async function closePreview(): Promise<void> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  await window.tabGroups.close(
    tabs.filter(({ label, input }) => label.startsWith(PREVIEW_TITLE) && !(input instanceof TabInputText)),
  );
}

async function showWiring({ log }: Services, { where, lines, place }: AdoptResult["wirings"][number]): Promise<void> {
  log.info(`${where}:\n${lines.join("\n")}`);
  if (place)
    await window.showTextDocument(Uri.parse(place.uri), { selection: new Range(place.line, 0, place.line, 0) });
  if (await confirm(`One step is left. ${where}. Write "${lines[1]}" and ${lines[0]}`, "Copy Both Lines"))
    await env.clipboard.writeText(lines.join("\n"));
}
