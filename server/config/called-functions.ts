/**
 * Where a function in a configuration script stands for its result: an endpoint's headers or connection parameters, one
 * of them, or Houdini's address. It is called with the environment's variables, as in Houdini. No other function is.
 * The pattern is for a value's keys, each after a line break, as a key may be an address.
 */
export const CALLED_KEYS = new RegExp(
  [
    String.raw`^\n(?:watchSchema\nurl|apiUrl|schemaPollHeaders(?:\n.*)?)$`,
    String.raw`\n(?:schema|schemaPath|endpoints|service|watchSchema)(?:\n.*)*\nheaders(?:\n\d+)?(?:\n.*)?$`,
    String.raw`\nsubscription\nconnectionParams(?:\n.*)?$`,
  ].join("|"),
);
