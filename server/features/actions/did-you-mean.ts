import {
  type ASTNode,
  getNamedType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isInputType,
  Kind,
  specifiedScalarTypes,
} from "graphql";
import { fragmentsInReach } from "../../analysis/fragment-catalog";
import { fieldsOf } from "../../analysis/type-fields";
import { spanOf } from "../../syntax/parser";
import { similarNames } from "../../syntax/suggest";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Proposal } from "./action";
import { missingPartsOf } from "./fields";
import { innermost, parentOf, type Site, type Step } from "./site";
import { variableUsesFor } from "./variables";

const MOST_NAMES = 3;

interface Choice {
  /** The node to replace, and the name in it. */
  node: ASTNode;
  written: string;
  names: string[];
  sigil?: string;
  /** Called only for names that are close, since it may have to build a type. */
  fits?: (name: string) => boolean;
}

export function didYouMean(site: Site, diagnostic: Diagnostic): Proposal[] {
  const step = site.path.findLast(({ node }) => node.kind !== Kind.NAME);
  const choice = step && choiceAt(site, step, diagnostic);
  if (!step || !choice) return [];
  const { node, written, names, sigil = "", fits = () => true } = choice;
  const close = similarNames(written, names).filter(
    (name) => (name !== written || node.kind === Kind.STRING) && fits(name),
  );
  return close.slice(0, MOST_NAMES).map((name) => {
    const field = step.node.kind === Kind.FIELD && site.client.fieldOf(step.parentType, name);
    const rest = field && step.node.kind === Kind.FIELD ? missingPartsOf(site, step.node, field) : [];
    return {
      title: `Change to "${sigil}${name}"`,
      changes: [{ ...spanOf(node), text: name }, ...rest],
      mayUncoverErrors: step.node.kind !== Kind.VARIABLE,
    };
  });
}

function choiceAt(site: Site, step: Step, diagnostic: Diagnostic): Choice | undefined {
  const { node } = step;
  const { schema } = site.client;
  if (node.kind === Kind.ENUM || node.kind === Kind.STRING) {
    const type = getNamedType(step.inputType);
    return isEnumType(type) ? { node, written: node.value, names: namesOf(type.getValues()) } : undefined;
  }
  if (!("name" in node) || !node.name) return undefined;
  const among = (names: string[], more?: Partial<Choice>): Choice | undefined =>
    node.name && { node: node.name, written: node.name.value, names, ...more };
  const holder = parentOf(site, step)?.node;
  switch (node.kind) {
    case Kind.FIELD:
      return among([...namesOf(fieldsOf(step.parentType)), "__typename"]);
    case Kind.ARGUMENT: {
      const given = innermost(site, Kind.FIELD, Kind.DIRECTIVE)?.node.arguments;
      return among(without(namesOf((step.directive ?? step.field)?.args ?? []), given));
    }
    case Kind.OBJECT_FIELD: {
      const type = getNamedType(step.parentInputType);
      const given = holder?.kind === Kind.OBJECT ? holder.fields : [];
      return isInputObjectType(type) ? among(without(Object.keys(type.getFields()), given)) : undefined;
    }
    case Kind.NAMED_TYPE: {
      const suits = innermost(site, Kind.VARIABLE_DEFINITION) ? isInputType : isCompositeType;
      const names = new Set([...schema.typeNames(), ...namesOf(specifiedScalarTypes)]);
      return among([...names], { fits: (name) => suits(schema.getType(name)) });
    }
    case Kind.DIRECTIVE:
      return among(namesOf(schema.getDirectives()), { sigil: "@" });
    case Kind.FRAGMENT_SPREAD: {
      // A spread is also where an error inside its fragment is shown.
      if (diagnostic.code !== "unknown-fragment") return undefined;
      const own = site.definition?.kind === Kind.FRAGMENT_DEFINITION && site.definition.name.value;
      return among([...fragmentsInReach(site.document).keys()].filter((name) => name !== own));
    }
    case Kind.VARIABLE: {
      const declared = variableUsesFor(site, diagnostic).flatMap(
        ({ operation }) => operation.variableDefinitions ?? [],
      );
      return among([...new Set(declared.map(({ variable }) => variable.name.value))], { sigil: "$" });
    }
    default:
      return undefined;
  }
}

function namesOf(things: readonly { name: string }[]): string[] {
  return things.map(({ name }) => name);
}

function without(names: string[], given: readonly { name: { value: string } }[] = []): string[] {
  return names.filter((each) => !given.some(({ name }) => name.value === each));
}
