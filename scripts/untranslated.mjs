// Bundled in place of @vscode/l10n, which the JSON language service imports. We load no translations, and that
// package comes without a licence file to ship.
export function t(message, ...values) {
  return message.replace(/\{(\d+)\}/g, (placeholder, index) => String(values[index] ?? placeholder));
}
