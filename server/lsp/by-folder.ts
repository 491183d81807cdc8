import { isInside } from "../base/paths";

/** A setting that each folder of the workspace may have its own value for. */
export interface ByFolder<Value> {
  folders: ReadonlyMap<string, Value>;
  elsewhere: Value;
}

/** That of the innermost folder around a path. */
export function valueFor<Value>({ folders, elsewhere }: ByFolder<Value>, path: string): Value {
  const innermost = [...folders.keys()]
    .filter((each) => isInside(each, path))
    .sort()
    .at(-1);
  return folders.get(innermost ?? "") ?? elsewhere;
}
