/** Whether a file of this name could be one that `integration` writes. */
export function isIntegrationName(name: string): boolean {
  return /(?:\.documents|^gqlens-(?:apollo|urql|operations))\.[cm]?[jt]s$/.test(name);
}
