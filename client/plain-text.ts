/** Notifications turn `[label](command:id)` into a link that runs the command, and have no escape for it. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}

/** Labels in the status bar and in pickers turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
