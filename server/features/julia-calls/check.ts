/**
 * Checks and completion inside calls of GraphQLClient.jl. Only literal names are judged: anything that the program
 * computes is taken to be right.
 */
import { getNamedType, isInputObjectType, isInterfaceType, isObjectType } from "graphql";
import { STAND_IN } from "../../syntax/holes";
import type { Code, Diagnostic, Finding } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";
import { validate } from "../diagnostics/validate";
import { checkAllFields, checkIntrospected } from "./all-fields";
import { checkArgumentValues } from "./argument-values";
import type { CallDocument } from "./document";
import { checkSignature } from "./signature";

/** Codes that do not apply to a call: the library declares the variables itself, and a `Dict` keeps one of two equal keys. */
const NOT_APPLICABLE = /variable|^duplicate-(?:argument|input-field)$|^subscription-root-field$/;

/** What is wrong with the literals of one call: by the rules that check any other operation, then by the library's. */
export function checkCall(document: CallDocument): Diagnostic[] {
  if (!document.template.closed) return [];
  const { clientSchema } = document.file;
  const findings = [...syntaxOf(document), ...validate(document, clientSchema, new Map()), ...fieldlessType(document)];
  const ofLibrary = [checkSignature, checkArgumentValues, checkAllFields, checkIntrospected].flatMap((check) =>
    check(document),
  );
  // A large schema is parsed as it is used, so this check may just have found it broken.
  if (clientSchema.base.syntaxError) return checkCall(document);
  const found = findings.flatMap((finding) =>
    NOT_APPLICABLE.test(finding.code) ? [] : (toHost(finding, document) ?? []),
  );
  for (const diagnostic of ofLibrary) {
    const isSaid = found.some(({ start, severity }) => start === diagnostic.start && severity === "error");
    if (!isSaid) found.push(diagnostic);
  }
  return found;
}

/** GraphQLClient makes structs only of types that have fields. */
export function hasFields(type: unknown): boolean {
  return isObjectType(type) || isInterfaceType(type) || isInputObjectType(type);
}

function syntaxOf({ parsed, map }: CallDocument): Finding[] {
  const [error] = parsed.errors;
  const slot = error && map.slots.findLast(({ start }) => start <= error.start);
  if (!error || !slot || map.isPartial) return [];
  if (error.start < slot.end) return [{ ...error, code: "syntax", message: `Syntax error: ${error.message}` }];
  const message = "Syntax error: output_fields does not make a whole selection. Check its brackets.";
  return [{ code: "syntax", message, start: slot.start, end: slot.end }];
}

function fieldlessType({ map, file }: CallDocument): Finding[] {
  const [slot] = map.slots;
  const type = slot?.role === "type" ? getNamedType(file.clientSchema.schema.getType(slot.literal.value)) : undefined;
  if (!slot || !type || hasFields(type)) return [];
  const message = `Type "${type.name}" has no fields. Name an object, interface or input type.`;
  return [{ code: "unknown-type", message, start: slot.start, end: slot.end }];
}

function toHost({ code, message, start, end }: Finding, { map, text }: CallDocument): Diagnostic | undefined {
  const root = code === "unknown-operation-type" ? map.slots.find(({ role }) => role === "root") : undefined;
  if (root) return plain(code, message, root.literal);
  const part = map.segments.find((segment) => start < segment.end)?.part;
  if (!part || part.kind === "interpolation" || text.startsWith(STAND_IN, start)) return undefined;
  const slot = map.slots.find((each) => each.start <= start && start < each.end);
  if (!slot) return plain(code, reworded(code, message), part);
  // It was written as an enum value whatever its place, for completion and hovers.
  if (slot.role === "value" && code !== "deprecated") return undefined;
  const asChecked = `"${text.slice(slot.start, slot.end)}"`;
  const restored = reworded(code, message).replace(asChecked, () => `"${slot.literal.value}"`);
  return plain(code, restored, map.spanToHost({ start, end: Math.min(end, slot.end) }));
}

function reworded(code: Code, message: string): string {
  if (code === "missing-selection") return message.replace(/Did you mean .*/, "Name them in output_fields.");
  return message.replace(new RegExp(`\\$?${STAND_IN}\\d*`, "g"), "…");
}
