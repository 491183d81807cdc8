import type { ProjectStatus } from "../server/protocol";

type Named = Pick<ProjectStatus, "name" | "rootUri">;

/** A project's name, or its folder's if it has none, after as many folders as tell it from the others. */
export function projectTitle(project: Named, all: readonly Named[]): string {
  const own = partsOf(project);
  const others = all.filter(({ name, rootUri }) => name !== project.name || rootUri !== project.rootUri).map(partsOf);
  const ending = (parts: string[], length: number): string => parts.slice(-length).join("/");
  let length = 1;
  while (length < own.length && others.some((parts) => ending(parts, length) === ending(own, length))) length++;
  return ending(own, length);
}

function partsOf({ name, rootUri }: Named): string[] {
  const folders = new URL(rootUri).pathname.split("/").filter(Boolean).map(decodeURIComponent);
  return name === "default" && folders.length > 0 ? folders : [...folders, name];
}
