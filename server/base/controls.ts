/** Replaces each character that steers a terminal or reorders what is shown. Tabs and line feeds stay. */
export function withoutControls(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
