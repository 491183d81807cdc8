import type { Template } from "./types";

/** GraphQL text as it must be written inside a template, so that the host reads the same text back. */
export function quote(text: string, template: Pick<Template, "quoting">): string {
  switch (template.quoting) {
    case "none":
      return text;
    case "backtick":
      return text.replace(/[\\`]|\$(?=\{)/g, "\\$&");
    case "raw-backtick":
      return text.replace(/`|\$(?=\{)/g, "\\$&");
  }
}
