// Every case here was run in GraphQLClient 0.7.6 with GraphQLParser 0.1.3, on Julia 1.5.3 and 1.12.5, against graphql-js
// serving this schema. A case fails if it throws, or if the response has errors. `c` is the client, `yes` is true,
// `options` is `(direct_write=true,)`, and `SHARED` holds the fragment `Shared`.

export const SCHEMA = `
  directive @live on QUERY | FIELD | VARIABLE_DEFINITION | FRAGMENT_DEFINITION
  directive @cached(ttl: Int) on QUERY | FIELD | VARIABLE_DEFINITION
  scalar JSON
  scalar Big
  enum Shelf { NEW USED nullable }
  interface Item { id: ID! }
  type Author { id: ID! name: String books: [Book] }
  type Book implements Item { id: ID! title: String shelf: Shelf author: Author }
  type Film implements Item { id: ID! minutes: Int }
  union Hit = Book | Film
  type Page { total: Int hits: [Hit] }
  type Shop { name: String page: Page }
  type Stats { count(shelf: Shelf!): Int }
  type Stock { units: Big }
  type Basket { total: Int first: Item }
  type Loop { next: Loop }
  input Filter { title: String shelf: Shelf not: Filter any: [Filter!] ids: [ID!] }
  type Query {
    books(first: Int, title: String, shelf: Shelf, shelves: [Shelf!], ids: [ID!], filter: Filter, filters: [Filter!],
      rated: Float, sold: Boolean, extra: JSON, big: Big): [Book]
    book(id: ID!): Book
    item: Item
    hits: [Hit]
    page: Page
    shop: Shop
    stats: Stats
    loop: Loop
    basket: Basket
    count: Int
  }
  type Mutation { rate(id: ID!, stars: Int): Book  reset: Boolean  add(book: Filter): Boolean }
  type Subscription { added(shelf: Shelf): Book }
`;

const raw = String.raw;
const books = (rest) => `query(c, "books"; ${rest})`;
const args = (entries) => books(`query_args=Dict(${entries})`);
const direct = (entries) => books(`query_args=Dict(${entries}), direct_write=true`);
const fields = (value) => books(`output_fields=${value}`);
const subscribe = (rest) => `open_subscription(r -> true, c, "added"; output_fields="id", ${rest})`;

/** Each with the text that is underlined. */
export const FAILING_CALLS = [
  ['query(c, "bokos")', "bokos"],
  ['query(c, "book")', "book"],
  ["query(c, :books)", "books"],
  ['query(c, "__typename")', "__typename"],
  ['query(c, Alias(:all, "books"))', "all"],
  ['query(c, Alias("my books", "books"))', "my books"],
  [args('"frist" => 1'), "frist"],
  [args(":first => 1"), "first"],
  [args('"filter" => Dict(:title => "a")'), "title"],
  [args('"filters" => [Dict(:title => "a")]'), "title"],
  [args('"shelf" => GQLEnum("NEW")'), "NEW"],
  [args('"shelves" => [GQLEnum("NEW")]'), "NEW"],
  [args('"filter" => (shelf=GQLEnum("NEW"),)'), "NEW"],
  [books('query_args=Dict("shelf" => GQLEnum("NEW")), direct_write=false'), "NEW"],
  [args('"shelf" => "NWE"'), "NWE"],
  [args('"shelf" => :NWE'), "NWE"],
  [args('"first" => "ten"'), "ten"],
  [args('"first" => 1.5'), "1.5"],
  [args('"first" => 3_000_000_000'), "3_000_000_000"],
  [args('"title" => 1'), "1"],
  [args('"sold" => "true"'), "true"],
  [args('"first" => [1, 2]'), "first"],
  [args('"filter" => "a"'), "a"],
  [args('"extra" => Dict("a" => 1)'), "extra"],
  ['query(c, "book"; query_args=Dict("id" => nothing))', "nothing"],
  [args('"filter" => Dict()'), "books"],
  [books('query_args=OrderedDict("first" => 1)'), 'OrderedDict("first" => 1)'],
  [args('"filter" => OrderedDict("title" => "a")'), 'OrderedDict("title" => "a")'],
  [fields('OrderedDict("author" => "id")'), 'OrderedDict("author" => "id")'],
  [direct('"filter" => OrderedDict("title" => "a")'), 'OrderedDict("title" => "a")'],
  [direct('"ids" => ["", "a"]'), '["", "a"]'],
  ['mutate(c, "rate", Dict("id" => 1); output_fields="")', "rate"],
  ['query(c, "hits"; output_fields="")', "hits"],
  ['introspect_object(c, "Shop")', "Shop"],
  ['introspect_object(c, "Stock")', "Stock"],
  [books("query_args=(first=1,)"), "(first=1,)"],
  [books('query_args=["first" => 1]'), '["first" => 1]'],
  [books('query_args="first" => 1'), '"first" => 1'],
  [books("query_args=nothing"), "nothing"],
  [books("direct_write=true"), "books"],
  [direct(""), "books"],
  [direct('"shelf" => "NEW"'), "NEW"],
  [direct('"shelf" => GQLEnum("NWE")'), "NWE"],
  [direct('"title" => GQLEnum("NEW")'), "NEW"],
  [direct('"title" => :a'), "a"],
  [direct('"ids" => [:null]'), "null"],
  [direct('"title" => nothing'), "nothing"],
  [direct(raw`"title" => "say \"a\""`), raw`say \"a\"`],
  [direct(raw`"title" => "a\nb"`), raw`a\nb`],
  [direct('"filter" => (title="a",)'), '(title="a",)'],
  [direct('"ids" => ("a", "b")'), '("a", "b")'],
  [direct('"shelves" => [GQLEnum("NEW"), GQLEnum("USED")]'), '[GQLEnum("NEW"), GQLEnum("USED")]'],
  [fields('"titel"'), "titel"],
  [fields(":id"), "id"],
  [fields('["id", :title]'), "title"],
  [fields('Dict("author" => [:name])'), "name"],
  [fields('("id", "title")'), '("id", "title")'],
  [fields('["id", "author" => ["name"]]'), '"author" => ["name"]'],
  [fields('"author" => "name"'), '"author" => "name"'],
  [fields('Dict("author" => ("id", "name"))'), '("id", "name")'],
  [fields('(author="name",)'), '(author="name",)'],
  [fields('Set(["id"])'), 'Set(["id"])'],
  [fields('["id" "title"]'), '["id" "title"]'],
  [fields("nothing"), "nothing"],
  [fields('Alias("key", "id")'), 'Alias("key", "id")'],
  [fields('Dict("author" => [])'), "author"],
  [fields('[""]'), "books"],
  [fields('Dict("author" => "")'), "author"],
  ['query(c, "hits")', "hits"],
  ['query(c, "hits"; output_fields=String[])', "hits"],
  ['query(c, "page")', "page"],
  ['query(c, "basket")', "basket"],
  ['query(c, "shop")', "shop"],
  ['query(c, "stats")', "stats"],
  ['query(c, "loop")', "loop"],
  [books('outputs="id"'), "outputs"],
  [books('variables=Dict("first" => 1)'), "variables"],
  ['query(c, "books", Dict("first" => 1))', 'Dict("first" => 1)'],
  ['mutate(c, "reset")', "reset"],
  ['mutate(c, "reset", Dict(); direct_write=true)', "reset"],
  ['mutate(c, "rate", Dict("id" => 1))', "rate"],
  ['mutate(c, "rate", (id=1,); output_fields="id")', "(id=1,)"],
  ['mutate(c, "rate", Dict(:id => 1); output_fields="id")', "id"],
  ['mutate(c, "rate", Dict("id" => 1); query_args=Dict(), output_fields="id")', "query_args"],
  [subscribe('sub_args=Dict("shelf" => GQLEnum("NEW"))'), "NEW"],
  [subscribe('sub_args=Dict(:shelf => "NEW")'), "shelf"],
  [subscribe("direct_write=true"), "direct_write"],
  [subscribe('query_args=Dict("shelf" => "NEW")'), "query_args"],
  ['introspect_object(c, "Page")', "Page"],
  ["introspect_object(c, :Film)", "Film"],
];

export const WORKING_CALLS = [
  'query(c, "books")',
  'query(c, "count")',
  'query(c, "item")',
  'query(c, Alias("all", "books"))',
  'query(c, "books", Vector{Any}; output_fields="id")',
  'query(c, "book"; query_args=Dict("id" => 1))',
  'query(c, "hits"; output_fields=Dict("... on Film" => "minutes"))',
  'query(c, "hits"; output_fields="__typename")',
  'query(c, "page"; output_fields="total")',
  args(""),
  args('"first" => 1, "title" => "a", "sold" => true, "rated" => 2'),
  args('"first" => -2.0, "rated" => 1e-3, "big" => 3_000_000_000'),
  args('"first" => 0x10, "rated" => 2pi'),
  args('"first" => nothing, "title" => missing'),
  args('"shelf" => "NEW"'),
  args('"sold" => :true'),
  args('"shelf" => :NEW, "title" => :a'),
  args('"shelves" => ["NEW", "USED"], "ids" => (1, 2)'),
  args('"shelves" => "NEW"'),
  args(raw`"title" => "say \"a\"\n"`),
  args('"filter" => Dict("shelf" => "NEW", "not" => Dict("title" => "a"))'),
  args('"filter" => Dict(), "first" => 1'),
  args('"filter" => (title="a", not=Dict(:title => "b"))'),
  args('"filter" => ("title" => "a")'),
  args('"filters" => [Dict("title" => "a"), Dict("title" => "b")]'),
  args('"filters" => Any[Dict(:title => "a")]'),
  args('"filters" => [(title="a",), Dict(:title => "b")]'),
  args('"extra" => (a=1,)'),
  args('"extra" => Any[Dict(:a => 1)]'),
  args('"extra" => GQLEnum("NEW").value'),
  args('"first" => true ? 1 : 2'),
  direct(":first => 1"),
  direct('"shelf" => GQLEnum("NEW"), "title" => "a"'),
  direct('"shelf" => :NEW'),
  direct('"shelves" => [GQLEnum("NEW")], "ids" => ["a", "b"]'),
  direct('"filter" => Dict(:shelf => GQLEnum("NEW"))'),
  direct('"filters" => [Dict("title" => "a"), Dict("title" => "b")]'),
  direct('"extra" => Dict("a" => 1)'),
  direct(raw`"title" => "say \\\"a\\\""`),
  direct('"title" => :null'),
  books('query_args=Dict(:shelf => GQLEnum("NEW")), direct_write=yes'),
  books('query_args=Dict(:shelf => GQLEnum("NEW")), options...'),
  fields('["id", Dict("author" => ["name"])]'),
  fields('[["id"], ["title"]]'),
  fields('["id"; "title"]'),
  fields('Dict(:author => "name")'),
  fields('Dict([("author", "name")])'),
  fields('[Alias("key", "id")]'),
  fields('Dict(Alias("by", "author") => "name")'),
  fields('"id author { name }"'),
  fields('("id")'),
  fields('["id", ""]'),
  fields('""'),
  fields("[]"),
  fields("()"),
  fields("string.([:id, :title])"),
  fields('[("id", "title")...]'),
  fields('yes ? "id" : "title"'),
  books("retries=0, readtimeout=5, throw_on_execution_error=true, verbose=0, operation_name=nothing"),
  'mutate(c, "reset", Dict())',
  'mutate(c, "rate", Dict("id" => 1, "stars" => 5); output_fields="id")',
  'mutate(c, "add", Dict(:book => Dict(:shelf => GQLEnum("NEW"))); direct_write=true)',
  subscribe('sub_args=Dict("shelf" => "NEW")'),
  subscribe('sub_args=Dict("shelf" => :NEW), retry=false'),
  'introspect_object(c, "Film")',
  'introspect_object(c, "Shop"; allowed_level=1)',
  'introspect_object(c, "Stock"; custom_scalar_types=Dict("Big" => BigInt))',
  'mutate(c, "rate", Dict("id" => 1); output_fields=Alias("key", "id"))',
  `query(c, "stats"; output_fields=[Alias("n", "count(shelf: NEW)")])`,
  args('"filter" => (not=OrderedDict(:title => "a"),)'),
  args('"filters" => Dict("title" => "a")'),
  args('"filters" => [Dict(:title => "a"), (title="b",)]'),
  direct('"ids" => [1, -2]'),
  subscribe("sub_args=()"),
];

const BITS = "fragment Bits on Book { id }";

export const REFUSED_STRINGS = [
  [`gql"${BITS}"`, "Bits"],
  [`@gql_str "${BITS}" true`, "Bits"],
  [`GraphQLClient.gql"${BITS}"`, "Bits"],
  ['gql"{ books { ...Shared } }"', "Shared"],
  ['gql"{ books { ...Shared } }" * SHARED', "Shared"],
  [`gql"{ count } ${BITS}"`, "Bits"],
  ['gql"{ count }"unchecked', "unchecked"],
  ['gql"{ count }"0', "0"],
  ['@gql_str "{ count }" yes', "yes"],
  ['string(@gql_str "{ count }" false, "")', 'false, ""'],
  ['string(@gql_str "{ count }", "")', ', ""'],
  ['@gql_str("{ books { id( } }", false) * SHARED', "}"],
  ['@gql_str("{ count }", throw_on_error=false)', "throw_on_error=false"],
  ['@gql_str "{ books { ...Shared } }" false * SHARED', "false * SHARED"],
  ['@gql_str "{ books { ...Shared } }" * SHARED', "* SHARED"],
  ['@gql_str "{ books { ...Shared } } $SHARED" false', "$SHARED"],
  ['gql"query A @cached(ttl: 1) { count }"', "@cached"],
  ['gql"{ count @live }"', "@live"],
  ['@gql_str "{ count @live }" false', "@live"],
  ['gql"{ ... @defer { count } }"', "@defer"],
  ['gql"query($n: Int @cached(ttl: 1)) { books(first: $n) { id } }"', "@cached"],
  ['gql"query($id: ID !) { book(id: $id) { id } }"', "ID !"],
  ['gql"{ books(shelf: nullable) { id } }"', "nullable"],
  ['gql"{ books(big: 9223372036854775808) { id } }"', "9223372036854775808"],
  [raw`@gql_str "{ books(title: \"\"\" \"\"\") { id } }"`, raw`\"\"\" \"\"\"`],
  [raw`gql"""{ books(title: "\u{1F600}") { id } }"""`, raw`"\u{1F600}"`],
  ['gql"""\n  "Counts." query A { count }\n  """', '"Counts."'],
  ['gql"type A { id: ID }"', "type"],
  ['gql""', ""],
  ['gql"query A($on: Boolean!) { books { ...Bits @include(if: $on) } } fragment Bits on Book { id }"', "$on"],
];

export const ACCEPTED_STRINGS = [
  'gql"{ count }"',
  `gql"{ books { ...Bits } } ${BITS}"`,
  `@gql_str "${BITS}" false`,
  `@gql_str("${BITS}", false)`,
  '@gql_str "{ count }" true',
  '@gql_str("{ books { ...Shared } }", false) * SHARED',
  '(@gql_str "{ books { ...Shared } }" false) * SHARED',
  'string(@gql_str("{ count }"), "")',
  // Only on Julia 1.12: earlier parsers do not take the suffix for a flag.
  'gql"{ books { ...Shared } }"false * SHARED',
  '[@gql_str "{ count }"]',
  '[@gql_str "{ count }" for _ in 1:2]',
  '@eval @gql_str "{ count }" $yes',
  'identity(@gql_str "{ count }")',
  '@gql_str "{ count }" # why',
  'if yes @gql_str "{ count }" end',
  'gql"{ count @cached(ttl: 1) } # the end"',
  'gql"query($ids: [ID !] = [1]) { books(ids: $ids) { id } }"',
  'gql"query($on: Boolean!) { books { id @skip(if: $on) ...Bits @include(if: $on) } } fragment Bits on Book { id }"',
  'gql"query($on: Boolean!) { books { ... @include(if: $on) { id } } }"',
  'gql"{ books(big: 9223372036854775807, rated: 1e3, shelf: null, sold: true) { id } }"',
  raw`gql"""{ books(title: "é\u00e9\\u{") { id } }"""`,
  raw`@gql_str "query A(\$on: Boolean!) { books { ...Bits @include(if: \$on) } } ${BITS}" false`,
];
