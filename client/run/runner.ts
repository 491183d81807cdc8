import { type Memento, Range, workspace } from "vscode";
import {
  keepLatest,
  type OperationId,
  RUN_UPDATE_REQUEST,
  type RunEnd,
  type RunParams,
  type RunPlan,
  type RunUpdate,
} from "../../server/protocol/run";
import { errorMessage, notify } from "../notify";
import type { Server } from "../server";
import { confirmMutation, endpointLabel } from "./choose";
import { chooseRunEndpoint } from "./endpoint";
import type { Findings } from "./findings";
import { valueToFill } from "./first-value";
import { showVariables } from "./layout";
import { variablesUri } from "./operation-uri";
import type { ResultViews, Run } from "./result-views";
import type { VariablesStore } from "./variables-store";

/** JSON-RPC's code for a request that the server itself refused, with a message that is fit to show. */
const REQUEST_FAILED = -32803;

/** Takes an operation from the user's click to the end of its run. */
export class Runner {
  private readonly byId = new Map<number, Run>();
  private lastId = 0;

  constructor(
    private readonly server: Server,
    private readonly state: Memento,
    private readonly variables: VariablesStore,
    private readonly views: ResultViews,
    private readonly findings: Findings,
  ) {}

  async run(operation: OperationId): Promise<void> {
    const endpoint = await chooseRunEndpoint(this.server, this.state, operation.uri);
    if (!endpoint) return;
    const variables = await this.variables.current(operation);
    this.findings.set(operation, []);
    const { kind, skeleton, variableProblems } = await this.plan(operation, variables);
    if (variableProblems.length > 0) {
      if (variables !== undefined) notify("warning", `${operation.label} was not sent. ${variableProblems[0]}`);
      return this.showVariables(operation, skeleton);
    }
    const isUnseen = await this.variables.isUnseen(operation);
    if (variables !== undefined) await this.variables.remember(operation, variables);
    // A placeholder for a required variable would only fetch null, with nothing on show to say why.
    if (isUnseen && (await this.plan(operation)).variableProblems.length > 0)
      return this.showVariables(operation, skeleton);
    if (kind === "mutation" && !(await confirmMutation(operation.label, endpoint))) return;

    // With "http://" VS Code would make it a link, whose underline stretches over the text that arrives next.
    const where = endpointLabel(endpoint).replace(/\bhttps?:\/\//, "");
    const run = await this.views.open(operation, { kind, where, results: [] });
    const id = ++this.lastId;
    this.byId.set(id, run);
    run.end = await this.send(run, { ...operation, id, kind, endpoint, variables });
    this.byId.delete(id);
    this.views.stateChanged(run);
    // A stream is often left behind another tab, where its end would go unseen.
    if (kind === "subscription" && run.end.reason === "failed" && this.views.shows(run))
      notify("warning", `${operation.label}: ${run.end.message}`);
  }

  async editVariables(operation: OperationId): Promise<void> {
    const isNew = (await this.variables.current(operation)) === undefined;
    await this.showVariables(operation, isNew ? (await this.plan(operation)).skeleton : "");
  }

  private async plan(operation: OperationId, variables?: string): Promise<Extract<RunPlan, { kind: string }>> {
    const plan = await this.server.request("gqlens/planRun", { ...operation, variables });
    if (!plan.problems) return plan;
    this.findings.set(operation, plan.problems);
    throw new Error(`${operation.label} cannot be sent. ${plan.problems[0]?.message}`);
  }

  private async showVariables(operation: OperationId, skeleton: string): Promise<void> {
    await this.variables.prefill(operation, skeleton);
    const uri = variablesUri(operation);
    const document = await workspace.openTextDocument(uri);
    const value = valueToFill((await this.variables.current(operation)) ?? skeleton);
    await showVariables(uri, value && new Range(document.positionAt(value.start), document.positionAt(value.end)));
  }

  private async send(run: Run, params: RunParams): Promise<RunEnd> {
    const started = Date.now();
    try {
      const client = await this.server.connected();
      // Each restart makes a new client, and a second registration replaces the first.
      client.onRequest(RUN_UPDATE_REQUEST, (update: RunUpdate) => this.update(update));
      return await client.sendRequest<RunEnd>("gqlens/run", params, run.stop.token);
    } catch (error) {
      const ending = { elapsedMs: Date.now() - started, isChecked: true };
      if (run.stop.token.isCancellationRequested) return { ...ending, reason: "stopped", message: "Stopped." };
      const isRefusal = error instanceof Error && "code" in error && error.code === REQUEST_FAILED;
      const message = isRefusal ? errorMessage(error) : "The language server stopped, and the run with it.";
      return { ...ending, reason: "failed", message };
    }
  }

  private update({ id, protocol, results }: RunUpdate): null {
    const run = this.byId.get(id);
    if (!run || !this.views.shows(run)) return null;
    run.protocol = protocol;
    run.results.push(...results);
    keepLatest(run.results);
    this.views.resultsChanged(run);
    const faulty = results.findLast(({ findings }) => findings.length > 0);
    if (faulty) this.findings.set(run.operation, faulty.findings);
    return null;
  }
}
