/** No user, query or fragment, where credentials go, and no `${…}`, which a setting would expand. */
const PLAIN_ADDRESS = /^https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?(\/[\w./~-]*)?$/i;
/** Some services put the key in the path. */
const KEY = /(?=[\w-]*\d)[\w-]{16,}|[\w-]{32,}/;

/** Whether an address is safe to show and to write to a file. */
export function isFreeOfSecrets(address: string): boolean {
  const match = PLAIN_ADDRESS.exec(address);
  return match !== null && URL.canParse(address) && !KEY.test(match[1] ?? "");
}
