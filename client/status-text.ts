import type { FileStatus } from "../server/protocol";
import { withoutIcons } from "./plain-text";

export interface StatusText {
  text: string;
  /** Plain text, never Markdown. */
  tooltip: string;
  level?: "warning" | "error";
}

const MAX_CAUSE_LENGTH = 60;

/** What the status bar says of a project. `title` tells it from others, in a workspace with several. */
export function statusText(project: FileStatus, title: string | undefined, now: number): StatusText {
  const label = title ? `gqlens (${withoutIcons(title)})` : "gqlens";
  if (project.notChecked) return { text: "$(circle-slash) gqlens: not checked", tooltip: project.notChecked };
  const age = project.loadedAt === undefined ? undefined : formatAge(now - project.loadedAt);
  const tooltip = [project.detail, age && `Schema loaded ${age} ago.`].filter(Boolean).join("\n");
  switch (project.state) {
    case "loading":
      return { text: `$(sync~spin) ${label}: loading`, tooltip };
    case "ready":
      return { text: `$(check) ${label}: ready`, tooltip };
    case "stale":
      return { text: `$(history) ${label}: stale${age ? `, ${age} old` : ""}`, tooltip, level: "warning" };
    case "failed":
      return { text: `$(error) ${label}: ${withoutIcons(causeOf(project.detail))}`, tooltip, level: "error" };
    case "none":
      return project.candidateUris.length > 0
        ? { text: `$(question) ${label}: choose a schema`, tooltip, level: "warning" }
        : {
            text: `$(info) ${label}: no schema`,
            tooltip: `Click to set an endpoint or choose a schema file.\n${tooltip}`,
          };
  }
}

/** The first sentence, with addresses cut to their host: the tooltip has the rest. */
function causeOf(detail: string): string {
  const [sentence = ""] = detail.split(/\.\s|\.$|\n/, 1);
  const cause = sentence.replace(/https?:\/\/([^/\s]+)(?:\/\S*[^\s:,;])?/g, "$1");
  return cause.length > MAX_CAUSE_LENGTH ? `${cause.slice(0, MAX_CAUSE_LENGTH - 1)}…` : cause || "failed";
}

function formatAge(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return "under 1 min";
  if (minutes < 60) return `${minutes} min`;
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? `${hours} h` : `${Math.floor(hours / 24)} days`;
}
