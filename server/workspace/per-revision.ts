/** A value that is computed when it is first asked for, and again after any file has changed. */
export function perRevision<Host extends { revision: number }, Value>(
  compute: (host: Host) => Value,
): (host: Host) => Value {
  const known = new WeakMap<Host, { revision: number; value: Value }>();
  return (host) => {
    let entry = known.get(host);
    if (entry?.revision !== host.revision) {
      entry = { revision: host.revision, value: compute(host) };
      known.set(host, entry);
    }
    return entry.value;
  };
}
