import { UserError } from "../errors";
import type { Parsed } from "./formats";

export async function readScript(..._: unknown[]): Promise<Parsed> {
  throw new UserError("script configurations are not supported yet.");
}
