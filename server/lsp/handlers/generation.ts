import { setImmediate as breathe } from "node:timers/promises";
import type { CancellationToken, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import type { GenerationPlan, GenerationRequest, GenerationResult } from "../../features/generate";
import type { Session } from "../session";

/** Fewer files than this are done before a progress bar could be read. */
const MANY_FILES = 20;
const SLICE_MS = 25;
const MAX_RESTARTS = 2;

/**
 * Plans in slices, so that other requests are answered meanwhile, and then writes. A plan holds for one state of the
 * workspace: after an edit, `request` is asked again and planning starts over, the last time without pauses.
 */
export async function runGeneration(
  session: Session,
  request: () => GenerationRequest,
  token?: CancellationToken,
): Promise<GenerationResult> {
  const { applyGeneration, planInSteps } = await import("../../features/generate");
  const { workspace, connection } = session;
  let progress: WorkDoneProgressServerReporter | undefined;

  const attempt = async (mayPause: boolean): Promise<GenerationPlan | undefined> => {
    const { revision } = workspace;
    const steps = planInSteps(workspace, request());
    let pauseAt = 0;
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      const { done, total } = step.value;
      if (!mayPause || total < MANY_FILES || performance.now() < pauseAt) continue;
      if (!progress) {
        progress = await connection.window.createWorkDoneProgress();
        progress.begin("Generating decoders", 0, undefined, true);
      }
      progress.report(Math.floor((100 * done) / total), `${done} of ${total} files`);
      await breathe();
      if (token?.isCancellationRequested || progress.token.isCancellationRequested)
        throw new UserError("Generation was cancelled. Nothing was written.");
      if (workspace.revision !== revision) return undefined;
      pauseAt = performance.now() + SLICE_MS;
    }
  };

  try {
    for (let restarts = 0; ; restarts++) {
      await session.settled();
      const plan = await attempt(restarts < MAX_RESTARTS);
      if (!plan) continue;
      const result = applyGeneration(plan, workspace.platform.disk);
      session.diskChanged([...result.written, ...result.removed]);
      return result;
    }
  } finally {
    progress?.done();
  }
}
