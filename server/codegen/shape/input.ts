import {
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  print,
  typeFromAST,
  valueFromASTUntyped,
} from "graphql";
import { UserError } from "../../base/errors";
import { CodegenError } from "../errors";
import { leafShape, type ShapeOptions } from "./leaves";
import type { EnumShape, InputFieldShape, InputNullableShape, InputObjectShape, InputShape } from "./types";

const CLIENT_VARIABLE: InputShape = { kind: "scalar", name: "unknown", rule: "unknown" };

/** Builds the shapes of variables. Each named type has one shape, across all that one builder builds. */
export class InputShapeBuilder {
  private readonly named = new Map<string, InputNullableShape["inner"]>();
  /** Filled in from a queue, since a chain of input types can be deeper than the stack. */
  private readonly unfilled: [InputObjectShape, GraphQLInputObjectType][] = [];

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly options: ShapeOptions,
  ) {}

  /** A variable that is not `sent` serves only the client's own fields, so the schema need not have its type. */
  variables(operation: OperationDefinitionNode, sent?: ReadonlySet<string>): InputObjectShape {
    const fields = (operation.variableDefinitions ?? []).map((variable): InputFieldShape => {
      const type = typeFromAST(this.schema, variable.type);
      const key = variable.variable.name.value;
      if (!isInputType(type) && (type || !sent || sent.has(key))) {
        throw new CodegenError(`"${print(variable.type)}" is no input type of the schema. Correct it.`, variable.type);
      }
      return {
        key,
        shape: isInputType(type) ? this.build(type) : CLIENT_VARIABLE,
        required: variable.type.kind === Kind.NON_NULL_TYPE && !variable.defaultValue,
        defaultValue: variable.defaultValue && print(variable.defaultValue),
        defaultJson: variable.defaultValue && valueFromASTUntyped(variable.defaultValue),
      };
    });
    return { kind: "inputObject", name: "", fields, oneOf: false };
  }

  build(type: GraphQLInputType): InputShape {
    const shape = this.wrapped(type);
    try {
      for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(...next);
    } catch (error) {
      // Whoever next needs the faulty type must be refused too, and not be given what is half built.
      this.named.clear();
      this.unfilled.length = 0;
      throw error;
    }
    return shape;
  }

  namedType(type: GraphQLEnumType | GraphQLInputObjectType): EnumShape | InputObjectShape {
    this.build(type);
    return this.named.get(type.name) as EnumShape | InputObjectShape;
  }

  private wrapped(type: GraphQLInputType): InputShape {
    return isNonNullType(type) ? this.nonNull(type.ofType) : { kind: "inputNullable", inner: this.nonNull(type) };
  }

  private nonNull(type: GraphQLInputType): InputNullableShape["inner"] {
    if (isNonNullType(type)) return this.nonNull(type.ofType);
    if (isListType(type)) return { kind: "inputList", item: this.wrapped(type.ofType) };
    let shape = this.named.get(type.name);
    if (shape) return shape;
    if (isInputObjectType(type)) {
      const description = type.description ?? undefined;
      shape = { kind: "inputObject", name: type.name, description, fields: [], oneOf: type.isOneOf };
      this.unfilled.push([shape, type]);
    } else {
      shape = leafShape(type, this.options, "input");
    }
    this.named.set(type.name, shape);
    return shape;
  }

  private fill(shape: InputObjectShape, type: GraphQLInputObjectType): void {
    shape.fields = Object.values(type.getFields()).map((field) => {
      if (!isInputType(field.type)) {
        throw new UserError(`The schema gives the input field ${type.name}.${field.name} an output type. Mend it.`);
      }
      // Asking for the node has it parsed, and few fields have a default.
      const written = field.defaultValue === undefined ? undefined : field.astNode?.defaultValue;
      return {
        key: field.name,
        shape: shape.oneOf ? this.nonNull(field.type) : this.wrapped(field.type),
        required: !shape.oneOf && isNonNullType(field.type) && field.defaultValue === undefined,
        defaultValue: written && print(written),
        defaultJson: written && valueFromASTUntyped(written),
        description: field.description ?? undefined,
        deprecation: field.deprecationReason ?? undefined,
      };
    });
  }
}
