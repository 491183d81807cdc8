import { UserError } from "../base/errors";
import type { Overrides } from "../config/types";
import type { Input } from "./command";
import { currentFolder } from "./current-folder";

/** What `--schema` and `--header` ask for. */
export function overridesFrom(input: Input): Overrides | undefined {
  const schema = input.values("schema");
  const headers = input.values("header").map((header) => {
    const [, name, value] = /^\s*([^\s:]+)\s*:\s*(.*)$/s.exec(header) ?? [];
    // The text is not repeated, as it may be a token.
    if (name === undefined) throw new UserError("--header takes 'Name: value', with a colon after the name.");
    return [name, value];
  });
  if (schema.length === 0 && headers.length === 0) return undefined;
  return {
    schema: schema.length > 0 ? schema : undefined,
    headers: Object.fromEntries(headers),
    base: currentFolder(),
    origin: "--schema",
  };
}
