export type Redactor = (text: string) => string;

/** Hides secrets in text that we did not write, including the encoded forms in which a server may repeat them. */
export function createRedactor(secrets: Iterable<string>): Redactor {
  const spellings = new Set([...secrets].flatMap((secret) => spellingsOf(secret.trim())).filter(Boolean));
  if (spellings.size === 0) return (text) => text;
  const patterns = [...spellings]
    .sort((a, b) => b.length - a.length)
    .map((spelling) => {
      const literal = spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
      // Hiding every "1" or "on" inside other words would garble the text and give the value away.
      return spelling.length < 4 ? `(?<![a-z\\d])${literal}(?![a-z\\d])` : literal;
    });
  const pattern = new RegExp(patterns.join("|"), "gi");
  return (text) => text.replace(pattern, "***");
}

/** A credential header's value, and the parts of it that a server might quote alone. */
export function secretsInHeader(name: string, value: string): string[] {
  const token = value.replace(/^[\w-]+ +/, "");
  if (/^basic /i.test(value)) {
    const login = Buffer.from(token, "base64").toString();
    return [value, token, login, login.slice(login.indexOf(":") + 1) || login.slice(0, -1)];
  }
  const cookies = /cookie/i.test(name) ? value.split(";").map((pair) => pair.slice(pair.indexOf("=") + 1)) : [];
  return [value, token, ...cookies];
}

function spellingsOf(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const json = JSON.stringify(secret).slice(1, -1);
  return [
    secret,
    json,
    json.replaceAll("/", "\\/"),
    encodeURIComponent(bytes.toString()),
    encodeURI(bytes.toString()),
    new URLSearchParams({ _: secret }).toString().slice(2),
    bytes.length >= 6 ? bytes.toString("base64").replace(/=+$/, "") : "",
  ];
}
