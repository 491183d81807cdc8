import { generateKeyPairSync, type KeyObject, randomBytes, sign, X509Certificate } from "node:crypto";
import { isIPv4 } from "node:net";

const DAY = 86_400_000;

/** A fresh private authority. Node can sign but not write X.509, so the few structures needed are spelt out here. */
export function createAuthority() {
  const issuer = `Test authority ${randomBytes(4).toString("hex")}`;
  const authority = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const certify = (subject: string, key: KeyObject, extension: Buffer, expires = Date.now() + DAY) => {
    const ecdsaWithSha256 = sequence(oid("2a8648ce3d040302"));
    const body = sequence(
      der(0xa0, der(0x02, Buffer.of(2))),
      der(0x02, Buffer.of(1), randomBytes(8)),
      ecdsaWithSha256,
      commonName(issuer),
      sequence(time(Date.now() - 2 * DAY), time(expires)),
      commonName(subject),
      key.export({ type: "spki", format: "der" }),
      der(0xa3, sequence(extension)),
    );
    const signature = der(0x03, Buffer.of(0), sign("sha256", body, authority.privateKey));
    return new X509Certificate(sequence(body, ecdsaWithSha256, signature)).toString();
  };
  const basicConstraints = sequence(oid("551d13"), der(0x04, sequence(der(0x01, Buffer.of(0xff)))));
  return {
    pem: certify(issuer, authority.publicKey, basicConstraints),
    issue(hosts: string[], { expired = false } = {}) {
      const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
      const names = hosts.map((host) =>
        isIPv4(host) ? der(0x87, Buffer.from(host.split(".").map(Number))) : der(0x82, Buffer.from(host)),
      );
      const altNames = sequence(oid("551d11"), der(0x04, sequence(...names)));
      const cert = certify("Test server", publicKey, altNames, expired ? Date.now() - DAY : undefined);
      return { cert, key: privateKey.export({ type: "pkcs8", format: "pem" }).toString() };
    },
  };
}

function der(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 0xff];
  return Buffer.concat([Buffer.of(tag, ...length), body]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (hex: string) => der(0x06, Buffer.from(hex, "hex"));
const commonName = (name: string) => sequence(der(0x31, sequence(oid("550403"), der(0x0c, Buffer.from(name)))));
const time = (ms: number) => der(0x17, Buffer.from(`${new Date(ms).toISOString().replace(/\D/g, "").slice(2, 14)}Z`));
