// Values of arguments, input fields and variables: making one up, checking one against its type, and writing one as
// GraphQL. Quick fixes, the builder and Run all use these, so that they agree. A value is lossless JSON, with an enum
// value as a string. Nothing here may round a number or word a message: only a feature knows if a value may be shown.

export { coerceInput, type InputFault } from "./coerce";
export { hasLiteral, jsonOfLiteral, NAME, printLiteral } from "./literals";
export { placeholderFor, type ScalarMappings } from "./placeholders";
