import type { ASTNode } from "graphql";
import { UserError } from "../base/errors";

/** A document that no code can be generated for, with the node that is the reason. */
export class CodegenError extends UserError {
  constructor(
    message: string,
    readonly node: ASTNode,
  ) {
    super(message);
  }
}
