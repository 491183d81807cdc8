import { messageOf } from "../base/errors";

/** The `code` of an error from Node, such as "ENOENT"; empty where there is none. */
export function codeOf(error: unknown): string {
  return error instanceof Object && "code" in error && typeof error.code === "string" ? error.code : "";
}

export function isMissing(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"].includes(codeOf(error));
}

export function isDenied(error: unknown): boolean {
  return ["EACCES", "EPERM"].includes(codeOf(error));
}

/** The cause and the remedy of a failed file operation. */
export function explainFileError(error: unknown): string {
  if (isDenied(error)) return "permission is denied. Check its owner and permissions, and those of its folder.";
  switch (codeOf(error)) {
    case "EISDIR":
    case "ERR_FS_EISDIR":
      return "it is a folder. Move it, or choose another name.";
    case "ENOTDIR":
    case "EEXIST":
      return "part of its path is a file. Move that file, or choose another folder.";
    case "ENOSPC":
    case "EDQUOT":
      return "the disk is full. Free some space.";
    case "EROFS":
      return "the file system is read-only. Choose another folder.";
    case "EBUSY":
      return "another program holds it. Close that program.";
    default:
      return `${messageOf(error)}.`;
  }
}
