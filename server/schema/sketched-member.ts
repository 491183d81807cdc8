import { GraphQLList, type GraphQLNamedType, GraphQLNonNull, type GraphQLType, type Source } from "graphql";
import { type MemberNode, parseDescription, parseMember } from "../syntax/parser";
import type { Member, MemberKind } from "../syntax/sketch";

/** What only a member's syntax tree can tell. */
export interface MemberDetails {
  deprecationReason?: string | null;
  defaultValue?: unknown;
  type?: GraphQLType;
}

export interface MemberHost {
  /** Undefined where the type is missing, or is of a kind that cannot stand there. */
  fittingType(name: string, isInput: boolean): GraphQLNamedType | undefined;
  /** It also reports and repairs a type that does not fit. */
  detailsOf(node: MemberNode): MemberDetails;
}

const NO_EXTENSIONS = Object.freeze(Object.create(null));

/**
 * Serves as graphql's field, argument, input field or enum value. Documents use few of a type's members, and validation asks
 * little of those, so a member's text is parsed only when its default or place is wanted.
 */
abstract class SketchedMember {
  readonly name: string;
  protected abstract readonly kind: MemberKind;
  readonly extensions = NO_EXTENSIONS;
  private ownDescription?: string;
  private node?: MemberNode;
  private ownDetails?: MemberDetails;

  constructor(
    protected readonly member: Member,
    protected readonly source: Source,
    protected readonly host: MemberHost,
  ) {
    this.name = member.name;
  }

  get description(): string | undefined {
    this.ownDescription ??= parseDescription(this.source, this.member);
    return this.ownDescription;
  }

  get deprecationReason(): MemberDetails["deprecationReason"] {
    return this.member.isDeprecated ? this.details.deprecationReason : undefined;
  }

  get astNode(): MemberNode {
    this.node ??= parseMember(this.source, this.member, this.kind);
    return this.node;
  }

  protected get details(): MemberDetails {
    this.ownDetails ??= this.host.detailsOf(this.astNode);
    return this.ownDetails;
  }
}

export class SketchedValue extends SketchedMember {
  protected readonly kind = "value";
  readonly value = this.name;
}

abstract class TypedMember extends SketchedMember {
  private ownType?: GraphQLType;

  get type(): GraphQLType | undefined {
    if (this.ownType) return this.ownType;
    const named = this.host.fittingType(this.member.typeName, this.kind === "input");
    this.ownType = named ? wrapped(named, this.member.type) : this.details.type;
    return this.ownType;
  }
}

export class SketchedInput extends TypedMember {
  protected readonly kind = "input";

  get defaultValue(): unknown {
    return this.member.hasDefault ? this.details.defaultValue : undefined;
  }
}

export class SketchedField extends TypedMember {
  protected readonly kind = "field";
  private ownArgs?: SketchedInput[];

  get args(): SketchedInput[] {
    this.ownArgs ??= this.member.args.map((argument) => new SketchedInput(argument, this.source, this.host));
    return this.ownArgs;
  }
}

function wrapped(named: GraphQLNamedType, written: string): GraphQLType {
  if (written.endsWith("!")) return new GraphQLNonNull(wrapped(named, written.slice(0, -1)));
  return written.endsWith("]") ? new GraphQLList(wrapped(named, written.slice(1, -1))) : named;
}
