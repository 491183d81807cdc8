import fc from "fast-check";
import { compose } from "../../../server/hosts/compose";
import { julia } from "../../../server/hosts/julia";

/** Each document of a Julia source, with its template. */
export function documentsIn(text, tags = []) {
  const module = { path: "/a.jl", text, scan: julia.scan(text, tags) };
  return module.scan.templates.map((template) => ({ template, ...compose(template, module, () => undefined) }));
}

export const textsIn = (text, tags = []) => documentsIn(text, tags).map((document) => document.text);

export const FORMS = [
  { quoting: "julia-raw", opening: 'gql"', closing: '"' },
  { quoting: "julia-raw-triple", opening: 'gql"""', closing: '"""' },
  { quoting: "julia", opening: '@gql_str "', closing: '"' },
  { quoting: "julia-triple", opening: '@gql_str """', closing: '"""' },
];

export const joined = (pieces, maxLength = 14) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

/** Whole statements that hold no document, though a careless scanner would see one or lose its place. */
export const DECOYS = [
  '# gql"{ no }',
  '#= gql"{ no }" #= " =# gql"{ no }" =#',
  '#=# " =#',
  '"""\n    f()\n\nUse gql"{ no }" or gql\\"""{ no }\\""".\n"""\nf() = 1',
  `c = '"'`,
  String.raw`c = ['\'', '"', '\\', '\"', '#', '\u22', '😀', '$']`,
  `c = [1]' * [1]; d = "'"`,
  `g(a) = a'' + (a)'; d = '"'`,
  `g(a) = [a' '"']`,
  `h() = return '"'`,
  `s = "$(string("a)", '"', "$(")")")) # "`,
  's = "$(1 #= " =#)"',
  'k() = `echo gql"{ no }" \\` "#"`',
  'k() = ```echo "`" ```',
  String.raw`r = r"\"$|#"i`,
  String.raw`r = raw"$(\\"`,
  's = "query.gql"',
  'm() = :(notgql"{ no }", gql2"{ no }", égql"{ no }", a!gql"{ no }", gql`{ no }`)',
  "gql = 1",
];
