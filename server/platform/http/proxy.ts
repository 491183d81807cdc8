import { BlockList, isIP } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { UserError } from "../../base/errors";
import type { Network } from "./network";

export interface ProxyRoute {
  /** Without credentials. */
  url: URL;
  /** The setting or variable that named it. */
  source: string;
  authorization?: string;
}

/** The proxy for an http or https address: the editor's, or else the environment's. */
export function findProxy(address: URL, network: Network): ProxyRoute | undefined {
  const { env } = network;
  const editor = network.proxy?.();
  const names = [address.protocol === "https:" ? "https_proxy" : "http_proxy", "all_proxy"];
  const variable = names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]?.trim());
  const written = editor?.url?.trim() || (variable && env[variable]?.trim());
  const exceptions = [...(editor?.noProxy ?? []), env.no_proxy || env.NO_PROXY || ""].join(",").split(/[\s,]+/);
  if (!written || exceptions.some((exception) => exception && isExcepted(address, exception))) return undefined;

  const source = editor?.url?.trim() ? "the http.proxy setting" : `${variable}`;
  const complete = written.includes("://") ? written : `http://${written}`;
  const url = URL.canParse(complete) ? new URL(complete) : undefined;
  const isUsable = url && /^https?:$/.test(url.protocol);
  // A proxy on another machine would take "localhost" to mean itself.
  if (isLoopback(address) && !(isUsable && isLoopback(url))) return undefined;
  if (!isUsable) {
    throw new UserError(
      `The proxy in ${source} is not an http or https address. Write one such as http://proxy.example.com:8080, ` +
        "or list the endpoint's host in NO_PROXY.",
    );
  }
  return { url: new URL(url.origin), source, authorization: basicAuthorization(url) };
}

export function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString("base64")}`;
}

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}

export function isLocalhost(host: string): boolean {
  return /(?:^|\.)localhost\.?$/.test(host);
}

function isLoopback(url: URL): boolean {
  const host = hostOf(url);
  return isLocalhost(host) || host === "::1" || (isIP(host) === 4 && /^(?:127|0)\./.test(host));
}

function isExcepted(address: URL, exception: string): boolean {
  if (exception === "*") return true;
  const host = hostOf(address);
  const [, subnet = "", bits] = /^(.+)\/(\d+)$/.exec(exception) ?? [];
  if (isIP(subnet)) return isInSubnet(host, subnet, Number(bits));
  const [, name = exception, port] = isIP(exception) ? [] : (/^\[?(.*?)\]?(?::(\d+))?$/.exec(exception) ?? []);
  if (port && Number(port) !== portOf(address)) return false;
  const domain = name.toLowerCase().replace(/^\*?\./, "");
  return host === domain || (!isIP(host) && host.endsWith(`.${domain}`));
}

function isInSubnet(host: string, subnet: string, bits: number): boolean {
  const [family, maxBits] = isIP(subnet) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  if (isIP(host) !== isIP(subnet) || bits > maxBits) return false;
  const list = new BlockList();
  list.addSubnet(subnet, bits, family);
  return list.check(host, family);
}
