import { getNamedType, isEnumType } from "graphql";
import { contextOfTyping, type SyntaxContext } from "../../analysis/syntax-context";
import type { LiteralSlot } from "../../hosts/julia/calls-document";
import { fields } from "../completion/fields";
import { argumentNames, inputFields, values } from "../completion/inputs";
import { type Completions, type Item, isDeprecated } from "../completion/item";
import { typeConditions } from "../completion/type-names";
import { hasFields } from "./check";
import type { CallDocument } from "./document";

/** The names that can be written inside a literal of a call. Only the name is inserted: the rest is Julia's. */
export function completeCall(document: CallDocument, offset: number, hostOffset: number): Completions | undefined {
  const slot = document.map.slotAtHost(hostOffset);
  const context = slot && contextOfTyping(document, offset);
  if (!slot || !context) return undefined;
  const items = itemsFor(slot, context).map(
    ({ label, kind, detail, about }): Item => ({ label, kind, detail, about, text: label }),
  );
  const { literal } = slot;
  const { text } = document.file;
  const before = /\w*$/.exec(text.slice(Math.max(literal.start, hostOffset - 200), hostOffset))?.[0] ?? "";
  const after = /^\w*/.exec(text.slice(hostOffset, literal.end))?.[0] ?? "";
  // The "n" of a "\n" just before the word is not part of it.
  const typed = Math.min(before.length, offset - context.token.start);
  return {
    start: hostOffset - typed,
    end: hostOffset + after.length,
    items: [...items.filter((item) => !isDeprecated(item)), ...items.filter(isDeprecated)],
    isIncomplete: false,
    isExpected: false,
    usesIndex: false,
  };
}

function itemsFor({ role }: LiteralSlot, context: SyntaxContext): Item[] {
  if (role === "type") {
    const schema = context.document.file.clientSchema.base;
    const types = schema.typeNames().flatMap((name) => schema.getType(name) ?? []);
    return types.filter(hasFields).map((about) => ({ label: about.name, kind: "type", text: about.name, about }));
  }
  switch (context.token.role) {
    case "field":
      // The library refuses a root that is not among the type's own fields.
      return role === "alias" ? [] : fields(context).filter(({ label }) => role !== "root" || !label.startsWith("__"));
    case "argument":
      return argumentNames(context);
    case "inputField":
      return inputFields(context);
    case "typeCondition":
      return typeConditions(context);
    case "value":
      return isEnumType(getNamedType(context.types.inputType))
        ? values(context).filter(({ kind }) => kind === "enumValue")
        : [];
    default:
      return [];
  }
}
