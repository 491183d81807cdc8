/** Editors turn `[text](target)` in a message into a link. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
