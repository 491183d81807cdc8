import { commands, Range, Selection, type TextEditor, ViewColumn, window, workspace } from "vscode";
import type { BuildChoices, BuildResult, BuildRoute } from "../../server/protocol/build";
import type { ProjectSelector } from "../../server/protocol/selector";
import type { Services } from "../commands/command";
import { pickProject, selectorOf } from "../commands/pick";
import { notify, SHOW_LOG } from "../notify";
import { isServed } from "../selector";
import type { Row } from "./explorer";
import { pickFields, printFields } from "./field-picker";
import { askForName, pickArguments, pickRootField, pickRoute } from "./pickers";

type BuildServices = Pick<Services, "server" | "log">;

export async function buildOperationCommand(services: BuildServices): Promise<void> {
  const project = await pickProject(services.server);
  if (!project) return;
  const selector = selectorOf(project);
  const field = await pickRootField(await services.server.request("gqlens/rootFields", selector));
  if (field) await buildAlong(services, selector, { field, path: [] });
}

/** A row under a root field uses the route by which the user opened it. For any other row, the server finds routes. */
export async function buildFromHere(services: BuildServices, { selector, entry, route }: Row): Promise<void> {
  const routes = route ? [route] : await services.server.request("gqlens/routesTo", { ...selector, id: entry.id });
  if (routes.length === 0) throw new Error(`No root field leads to ${entry.id}, so no operation can select it.`);
  const chosen = routes.length === 1 ? routes[0] : await pickRoute(routes, entry.id);
  if (chosen) await buildAlong(services, selector, chosen);
}

async function buildAlong({ server, log }: BuildServices, selector: ProjectSelector, route: BuildRoute): Promise<void> {
  const { field } = route;
  const editor =
    window.activeTextEditor && isServed(window.activeTextEditor.document) ? window.activeTextEditor : undefined;
  const choicesAt = (below: string[]): Promise<BuildChoices> =>
    server.request("gqlens/buildChoices", {
      ...selector,
      field,
      path: [...route.path, ...below],
      isNested: below.length > 0,
    });
  const args = await pickArguments(field, (await choicesAt([])).arguments);
  const picked = args && (await pickFields(`Build ${[field, ...route.path].join(".")}`, choicesAt));
  if (!picked) return;
  const fields = printFields(route.path.reduceRight((children, name) => [{ name, children }], picked));
  const naming = { ...selector, field, into: editor?.document.uri.toString() };
  const name = await askForName(
    field,
    (await server.request("gqlens/operationName", naming)).suggested,
    async (name) => (await server.request("gqlens/operationName", { ...naming, name })).isTaken,
  );
  if (name === undefined) return;

  const version = editor?.document.version;
  const result = await server.request("gqlens/build", {
    ...selector,
    field,
    arguments: args,
    fields: fields || undefined,
    name,
    cursor: editor && {
      uri: editor.document.uri.toString(),
      position: { line: editor.selection.active.line, character: editor.selection.active.character },
      tabSize: Number(editor.options.tabSize),
      insertSpaces: editor.options.insertSpaces !== false,
    },
  });
  if (editor?.document.version !== version)
    throw new Error("The file changed while the operation was being built. Build it again.");
  const { document } = editor && result.edits ? await insert(editor, result) : await openBeside(result);

  const { operationName, variables, notes } = result;
  log.info([`Built ${operationName}.`, ...notes].join("\n"));
  if (notes.length > 0) notify("info", `Built ${operationName}. ${notes.join(" ")}`, SHOW_LOG);
  if (variables !== "{}")
    await commands.executeCommand("gqlens.rememberVariables", {
      uri: document.uri.toString(),
      operationName,
      variables,
      isMadeUp: true,
    });
}

/** Inserts as one undo step. It leaves the cursor on the operation's name, where Run Operation finds it. */
async function insert(editor: TextEditor, { edits = [], operationName }: BuildResult): Promise<TextEditor> {
  const isApplied = await editor.edit((builder) => {
    for (const {
      range: { start, end },
      newText,
    } of edits)
      builder.replace(new Range(start.line, start.character, end.line, end.character), newText);
  });
  if (!isApplied) throw new Error("The editor did not take the operation. Check that the file is not read-only.");
  const { document } = editor;
  const heading = new RegExp(`(?<=\\b(?:query|mutation|subscription) )${operationName}\\b`);
  const position = document.positionAt(Math.max(0, document.getText().search(heading)));
  const selection = new Selection(position, position);
  return window.showTextDocument(document, { viewColumn: editor.viewColumn, selection });
}

async function openBeside({ text }: BuildResult): Promise<TextEditor> {
  const document = await workspace.openTextDocument({ language: "graphql", content: text });
  return window.showTextDocument(document, window.activeTextEditor ? ViewColumn.Beside : ViewColumn.Active);
}
