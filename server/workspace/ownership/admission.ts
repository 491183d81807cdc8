import type { Scan, Template } from "../../hosts/types";
import type { LazySchema } from "../../schema/lazy-schema";
import type { Evidence } from "./evidence";

/** Which of a file's templates are checked. */
export interface Admission {
  templates: Template[];
  /** Operations that do not suit the file's schema, and have a `sender` or are only guessed. */
  passedOver: Template[];
}

export function hasConditionals({ templates, lookalikes }: Scan): boolean {
  return Boolean(lookalikes?.length) || templates.some(({ sender }) => sender);
}

/** An unmarked string that suited the schema when the file was saved keeps counting while someone types in it. */
export function admit(current: Evidence, saved: Evidence | undefined, schema: LazySchema | undefined): Admission {
  const { templates, lookalikes = [] } = current.module.scan;
  const suiting = (evidence?: Evidence): Evidence["conditionals"] =>
    evidence?.conditionals.filter((each) => schema && each.suits(schema)) ?? [];
  const admitted = new Set(suiting(current).map(({ template }) => template));
  const hasCompany = admitted.size > 0 || templates.some(({ sender }) => !sender);
  for (const each of hasCompany ? current.conditionals : [])
    if (schema && each.almostSuits?.(schema)) admitted.add(each.template);
  if (saved && saved.module.text !== current.module.text) {
    const keys = suiting(saved).flatMap(({ template, key }) => (template.isGuessed && key ? key : []));
    for (const template of lookalikes) if (keys.includes(current.keyOf(template))) admitted.add(template);
  }
  return {
    templates: [...templates.filter(({ sender }) => !sender), ...admitted].sort(
      (one, other) => one.start - other.start,
    ),
    passedOver: current.conditionals.map(({ template }) => template).filter((template) => !admitted.has(template)),
  };
}
