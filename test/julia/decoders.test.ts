import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { schemaShapes } from "../../server/codegen/shape/schema-types";
import { printJuliaSchemaTypes } from "../../server/codegen/targets/julia/module";
import { LIBRARY, unitsOf } from "../codegen/rig";
import { check, generate } from "./rig";

const hex = (text) => `String(hex2bytes("${Buffer.from(text).toString("hex")}"))`;

test("types are concrete, and numbers are what the schema says", async () => {
  const source = `query Page($x: Boolean!) { books { id @skip(if: $x) pages weight shelf printedAt } grid { id }
    hits { __typename ... on Item { title } ... on Book { pages } } } fragment Bits on Author { name bio }`;
  await check(
    generate(source),
    `@test fieldtypes(PageBooks) == (Union{Nothing,String}, Int, Union{Nothing,Float64}, Shelf.T, Any)
    @test fieldtype(PageData, :grid) == Union{Nothing,Vector{Vector{Union{Nothing,PageGrid}}}}
    @test isabstracttype(PageHits) && PageHitsBook <: PageHits && isconcretetype(PageHitsBook)
    book(pairs...) = D("pages" => 3, "shelf" => "USED", pairs...)
    one = @inferred decode(PageBooks, book("pages" => 3.0, "weight" => 3))
    @test (one.id, one.pages, one.weight, one.shelf) === (nothing, 3, 3.0, Shelf.USED)
    for bad in (3.5, "3", 2147483648, true, NaN, Inf, missing, nothing, big(2)^70)
        @test faults(PageBooks, book("pages" => bad)) == ["pages"]
    end
    for bad in (true, NaN, "3", big(10)^400)
        @test faults(PageBooks, book("weight" => bad)) == ["weight"]
    end
    @test decode(PageBooks, Dict{Any,Any}(:pages => Int8(1), "shelf" => SubString("NEW", 1))).shelf == Shelf.NEW
    @test (@inferred decode(BitsFragment, Dict(:name => "a"))) == BitsFragment("a", nothing)
    @test (@inferred decode(Vector{PageGrid}, [D("id" => "1")])) == [PageGrid("1")]
    @test decode(PageHits, D("__typename" => "Film", "title" => "t")) == PageHitsFilm("Film", "t")
    @test_throws ArgumentError decode(Int, 1)
    failure = try decode(PageData, D("grid" => [nothing])) catch error error end
    @test failure isa DecodeError
    @test [issue.path for issue in failure.issues] == [["books"], ["grid", 0], ["hits"]]
    @test sprint(showerror, failure) == "DecodeError:\\n  books: missing; expected a list\\n" *
        "  grid[0]: expected a list, got null\\n  hits: missing; expected a list"`,
  );
});

test("the server's errors come back whole", async () => {
  await check(
    generate("query Q { book { pages } }"),
    `errors = [D("message" => "no", "path" => ["book"], "code" => 7)]
    partial = @inferred decode_response(QData, D("data" => D("book" => nothing), "errors" => errors, "extensions" => Dict(:a => 1)))
    @test (partial.data, partial.errors, partial.extensions) == (QData(nothing), errors, D("a" => 1))
    for body in (D("errors" => errors), Dict(:errors => errors, :data => nothing))
        response = decode_response(QData, body)
        @test (response.data, response.errors, response.decode_error) == (nothing, errors, nothing)
    end
    masked = decode_response(QData, D("data" => D("book" => D()), "errors" => errors))
    @test (masked.data, masked.errors, masked.decode_error.issues[1].path) == (nothing, errors, ["book", "pages"])
    @test decode_response(QData, D("errors" => "down")).errors == [D("message" => "down")]
    @test decode_response(QData, D("data" => D(), "errors" => [])).errors === nothing
    for body in (D(), D("data" => nothing), D("data" => D("book" => 1)), "<html>")
        @test_throws DecodeError decode_response(QData, body)
    end`,
  );
});

test("a client library's response object is a response", async () => {
  const schema = "scalar Big type Book { pages: Int! } type Query { book: Book sold: [Big] }";
  await check(
    generate("query Q { book { pages } sold }", { schema, scalars: { Big: "bigint" } }),
    `book(pages) = Dict{String,Any}("book" => D("pages" => pages))
    whole = @inferred decode_response(QData, GQLResponse{Any}(nothing, book(3)))
    @test (whole.data.book.pages, whole.errors, whole.extensions) == (3, nothing, nothing)
    reported = [Failure("no", [Location(1, 2)]), Failure("down", nothing)]
    errors = [D("message" => "no", "locations" => [D("line" => 1, "column" => 2)]), D("message" => "down")]
    failed = decode_response(QData, GQLResponse{Any}(reported, nothing))
    @test (failed.data, failed.errors, failed.decode_error) == (nothing, errors, nothing)
    masked = decode_response(QData, GQLResponse{Any}(reported, book(nothing)))
    @test (masked.errors, masked.decode_error.issues[1].path) == (errors, ["book", "pages"])
    @test decode_response(QData, (data=book(3),)).data.book.pages == 3
    # The library's parser gives this Int64 for 9007199254740993.
    @test_throws DecodeError decode_response(QData, GQLResponse{Any}(nothing, D("sold" => Any[2^53])))
    @test decode_response(QData, GQLResponse{Any}(nothing, D("sold" => Any[2^53 - 1, "9007199254740993"]))).data.sold == [2^53 - 1, 2^53 + 1]
    @test decode_response(QData, D("data" => D("sold" => Any[2^53]))).data.sold == [2^53]
    for body in (GQLResponse{Any}(nothing, nothing), GQLResponse{Any}(nothing, book("3")), Location(1, 2), nothing)
        @test_throws DecodeError decode_response(QData, body)
    end`,
    // The fields and types are those of GraphQLClient 0.7.6.
    `struct Location; line::Int; column::Int end
    struct Failure; message::String; locations::Union{Nothing,Vector{Location}} end
    struct GQLResponse{T}; errors::Union{Nothing,Vector{Failure}}; data::Union{Nothing,Dict{String,Union{Nothing,T}}} end`,
  );
});

test("variables", async () => {
  const schema = `scalar Instant scalar Big enum Shelf { NEW end T }
    input Key @oneOf { id: ID  filter: Filter }
    input Filter { and: [Filter!]  key: Key  at: Instant  big: Big  shelf: Shelf! = NEW  weight: Float }
    type Query { find(ids: [ID!], n: Int!, filter: Filter, grid: [[Int]], must: Int!): Int  plain: Int }`;
  const source = `query Q($ids: [ID!], $n: Int! = 5, $filter: Filter, $grid: [[Int]], $must: Int!) {
    find(ids: $ids, n: $n, filter: $filter, grid: $grid, must: $must) } query Plain { plain }`;
  await check(
    generate(source, { schema, allowNaN: true, scalars: { Instant: "date", Big: "bigint" } }),
    `sent(; fields...) = delete!(encode(QVariables(; must=1, fields...)), "must")
    @test (@inferred encode(QVariables(must=1))) == D("must" => 1)
    @test encode(PlainVariables()) == D()
    @test sent(ids="a", filter=nothing) == D("ids" => ["a"], "filter" => nothing)
    @test sent(ids=[1, "b"], grid=2) == D("ids" => [1, "b"], "grid" => [[2]])
    @test sent(ids=[], grid=[[1, nothing], nothing]) == D("ids" => [], "grid" => [[1, nothing], nothing])
    inner = Filter(at=DateTime(2020, 1, 2), big=big(2)^60, shelf=Shelf.T_, weight=-Inf)
    @test sent(filter=Filter(and=Filter(weight=1), key=Key(filter=inner))) == D("filter" => D(
        "and" => [D("weight" => 1.0)],
        "key" => D("filter" => D("at" => "2020-01-02T00:00:00.000Z", "big" => "1152921504606846976", "shelf" => "T", "weight" => "-Infinity")),
    ))
    @test encode(Filter(shelf=Shelf.end, big=3)) == D("shelf" => "end", "big" => "3")
    @test_throws UndefKeywordError QVariables()
    for bad in (nothing, true, 1.5, "1")
        @test_throws ArgumentError sent(n=bad)
    end
    @test_throws ArgumentError sent(ids=[nothing])
    @test_throws ArgumentError Key()
    @test_throws ArgumentError Key(id=nothing)
    @test_throws ArgumentError Key(id=1, filter=Filter())`,
    "using Dates",
  );
});

test("with structTypes, variables and every input type are written as `encode` gives them", async () => {
  const schema = `input Filter { text: String, and: [Filter!], by: By } input By @oneOf { id: ID, name: String }
    type Query { count(first: Int, filter: Filter): Int }`;
  const source = "query Page($first: Int, $filter: Filter) { count(first: $first, filter: $filter) }";
  await check(
    generate(source, { schema, julia: { structTypes: true } }),
    `inner = Filter(by=By(name="a"), text=nothing)
    for value in (PageVariables(first=10), PageVariables(filter=Filter(and=inner)), inner, By(id=1))
        @test StructTypes.StructType(typeof(value)) isa StructTypes.CustomStruct
        @test StructTypes.lower(value) == encode(value)
    end
    @test StructTypes.lower(PageVariables(first=10)) == D("first" => 10)`,
    // The names through which JSON3 asks how to write a type.
    `folder = mktempdir()
    write(joinpath(folder, "StructTypes.jl"), """__precompile__(false)
        module StructTypes
        struct CustomStruct end
        function StructType end; function lowertype end; function construct end; function lower end
        end""")
    push!(LOAD_PATH, folder)
    import StructTypes`,
  );
});

test("scalars", async () => {
  const scalars = {
    ...{ Instant: "date", Big: "bigint", Raw: "json", Decimal: { julia: "Float64" }, Day: { julia: "Date" } },
    ...{ Uuid: { julia: "UUIDs.UUID" }, Money: { julia: "Shop.Money" }, Tags: { julia: "Vector{ String }" } },
    Birthday: "day",
    Table: { julia: "Dict{String, Any}" },
  };
  const names = Object.keys(scalars);
  const schema = `${names.map((name) => `scalar ${name}`).join(" ")}
    type Query { ${names.map((name) => `${name.toLowerCase()}: ${name}`).join(" ")} pay(money: Money): Int }`;
  await check(
    generate(`query Q($money: Money) { ${names.join(" ").toLowerCase()} pay(money: $money) }`, { schema, scalars }),
    `QDecoders.parse_scalar(::Type{Shop.Money}, text) = Shop.Money(parse(Int, split(text)[1]))
    QDecoders.encode(money::Shop.Money) = "$(money.amount) EUR"
    got(key, value) = getfield(decode(QData, D(key => value)), Symbol(key))
    @test got("instant", "2020-01-02T03:04:05.6789-01:30") == DateTime(2020, 1, 2, 4, 34, 5, 678)
    @test got("instant", "2024-02-29 10:00+02") == DateTime(2024, 2, 29, 8)
    @test got("big", "-9007199254740993") == big(-9007199254740993)
    for exact in (2^53 + 1, typemin(Int64), typemax(UInt64), Int128(2)^100 + 1, big(10)^40 + 1, 7.0)
        @test got("big", exact) isa BigInt && got("big", exact) == exact
    end
    @test got("decimal", "1.5") === 1.5 && got("decimal", 2) === 2.0
    @test got("day", "2024-02-29") == Date(2024, 2, 29)
    @test got("birthday", "2024-02-29") == Date(2024, 2, 29)
    @test got("uuid", "00000000-0000-0000-0000-000000000001") == Base.UUID(1)
    @test got("tags", Any["a"]) == ["a"] && got("table", Dict(:a => 1)) == D("a" => 1)
    @test got("money", "2 EUR") == Shop.Money(2)
    @test encode(QVariables(money=Shop.Money(2))) == D("money" => "2 EUR")
    for (key, bad) in ["instant" => "2023-02-29", "instant" => "2024-02-29\\n", "big" => "1\\n", "big" => 2.0^53, "big" => true,
        "decimal" => true, "decimal" => "x", "day" => "x", "birthday" => "2024-02-29T00:00", "money" => "x", "tags" => [1]]
        @test faults(QData, D(key => bad)) == [key]
    end`,
    "using Dates\nmodule Shop struct Money amount::Int end end",
  );
});

const HOSTILE =
  `end function begin type in where abstract mutable const quote true false ccall cglobal new nothing missing
  _ __ ___ underscore end_ true_ value issues start values required optional isempty length read_string readString
  String Int Union Nothing Base Core Main T QData QVariables Pick eval include var userId user_id UserId _1 _x x`.split(
    /\s+/,
  );

test.each([{}, { mutable: true }, { namedTuples: true }])("any key is a field (%o)", async (julia) => {
  const values = HOSTILE.filter((key) => !["true", "false"].includes(key) && !key.startsWith("__"));
  const schema = `enum Pick { ${values.join(" ")} } type Query { n(n: Int): Int! picks: [Pick!]! }`;
  const source = `query Q(${HOSTILE.map((key) => `$${key}: Int`)}) { ${HOSTILE.map((key) => `${key}: n(n: $${key})`)} picks }`;
  await check(
    generate(source, { schema, julia }),
    `keys, picks = ${JSON.stringify(HOSTILE)}, ${JSON.stringify(values)}
    data = @inferred decode(QData, D((key => index for (index, key) in enumerate(keys))..., "picks" => picks))
    @test [getfield(data, index) for index in eachindex(keys)] == eachindex(keys)
    @test (data.end, data.function, data.type, data.true__) == (1, 2, 4, 11)
    @test encode(data.picks) == picks && allunique(data.picks)
    @test encode(QVariables()) == D()
    @test encode(QVariables(; (name => index for (index, name) in enumerate(fieldnames(QVariables)))...)) ==
        D((key => index for (index, key) in enumerate(keys))...)`,
  );
});

test("types that Base or the module also has", async () => {
  const enums = ["Set", "Vector", "Dates", "DecodeError", "order_by", "OrderBy", "_", "_1", "end", "QDecoders", "T"];
  const schema = `${enums.map((name) => `enum ${name} { A }`).join(" ")} input Pair { a: Int } type Task { a: Int! }
    type Query { ${enums.map((name, index) => `f${index}: ${name}!`).join(" ")} task(pair: Pair): Task! }`;
  const source = `query Q($pair: Pair) { ${enums.map((_, index) => `f${index}`)} task(pair: $pair) { a } }
    query Big { float: task { b: a } } query _ { _: task { c: a } }`;
  await check(
    generate(source, { schema }),
    `data = decode(QData, D(("f$index" => "A" for index in 0:${enums.length - 1})..., "task" => D("a" => 1)))
    @test allunique(fieldtypes(QData)) && data.f0 == Set2.A
    @test isempty(intersect(names(QDecoders), [names(Base); names(Core)]))
    @test decode(BigData, D("float" => D("b" => 1))).float isa BigFloat2
    @test decode(_Data, D("_" => D("c" => 1))).underscore.c == 1`,
  );
});

test("text stays text", async () => {
  const text = 'a $x $(error("no")) """ "" \\ \\" \\n #= `b` */ \r \t \u0007 \u202e 🚲\n    indented "';
  const described = JSON.stringify(text);
  const schema = `${described} enum E { ${described} A } ${described} type B { ${described} e: E @deprecated(reason: ${described}) }
    ${described} input I { ${described} s: String = ${described} } type Query { b(s: String, t: String, i: I): B }`;
  const source = `query Q($i: I) { b(s: ${described}, t: """ \\""" \\ $y\n  "z" """, i: $i) { e } }`;
  await check(
    generate(source, { schema }),
    `@test QDocument == ${hex(unitsOf(source, { schema })[0].document)}
    docstring(home, name) = join(first(values(Docs.meta(home)[Docs.Binding(home, name)].docs)).text)
    for (home, name) in [(QDecoders, :QB), (QDecoders, :I), (E, :E)]
        @test startswith(docstring(home, name), ${hex(text)})
    end`,
  );
});

test("a fragment's type is shared with what spreads it, in either order", async () => {
  const source = `query A { book { ...Outer } } fragment Outer on Book { author { ...Inner } reviews { stars } }
    fragment Inner on Author { name } query B { books { ...Outer } } fragment Same on Author { name }`;
  await check(
    generate(source),
    `@test fieldtype(AData, :book) == Union{Nothing,OuterFragment} && fieldtype(BData, :books) == Vector{OuterFragment}
    book = @inferred decode(OuterFragment, D("author" => D("name" => "a"), "reviews" => [D("stars" => 1)]))
    @test (book.author, book.reviews) == (InnerFragment("a"), [OuterFragmentReviews(1)])
    @test decode(SameFragment, D("name" => "a")) == book.author`,
  );
});

test("mutable structs with a parent", async () => {
  await check(
    generate("query Q { book { id } hits { __typename ... on Book { id } } }", {
      julia: { mutable: true, parent: "Row" },
    }),
    `data = decode(QData, D("book" => D("id" => "1"), "hits" => [D("__typename" => "Film")]))
    data.book.id = "2"
    @test data.book.id == "2"
    @test data isa Row && data.book isa Row && data.hits[1] isa Row`,
    "abstract type Row end",
  );
});

test("NamedTuples keep the selection's order, and may be one type for two operations", async () => {
  const source = `query A { book { title pages } } query B { book { title: __typename pages } }
    query C { hits { ... on Book { pages } } }`;
  await check(
    generate(source, { julia: { namedTuples: true } }),
    `data = @inferred decode(AData, D("book" => D("pages" => 1, "title" => "t")))
    @test data == (book=(title="t", pages=1),)
    @test AData === BData && decode(BData, D("book" => D("pages" => 1, "title" => "Book"))).book.title == "Book"
    @test faults(AData, D("book" => D("title" => "t"))) == ["book.pages"]
    @test decode(CData, D("hits" => [D("pages" => 1), D()])).hits == [(pages=1,), NamedTuple()]`,
  );
});

test.each([
  [{}, "Book"],
  [{ parent: "Row" }, "Item"],
  [{ namedTuples: true }, "Hit"],
])("types of the schema refer to each other (%o, from %s)", async (julia, first) => {
  const schema = buildSchema(`${LIBRARY} extend type Author { books: [Book!]! mentor: Author }
    input Key @oneOf { id: ID filter: Filter } input Filter { n: Int! key: Key }`);
  const roots = [...new Set([first, "Book", "Hit", "Shelf", "Instant", "Key", "ID", "String"])];
  const options = { strict: false, unknownValues: "keep", allowNaN: false, scalars: { Instant: "date" } };
  const shapes = schemaShapes(
    schema,
    roots.map((name) => schema.getType(name)),
    options,
  );
  const text = printJuliaSchemaTypes(shapes, { ...options, julia, notes: [] });
  expect(text).toContain(`module ${first}Types\n`);
  await check(
    text,
    `film = D("__typename" => "Film", "minutes" => 90, "related" => [D("title" => "t"), D("__typename" => "Song")])
    book = @inferred decode(Book, D("author" => D("mentor" => D("books" => [D("related" => [film])]))))
    @test book.author.mentor.books[1].related[1].minutes == 90
    @test book.author.mentor.books[1].related[1].related[1].title == "t"
    @test faults(Book, D("author" => D("books" => [D("pages" => "3")]))) == ["author.books.0.pages"]
    @test decode(Hit, film) isa Film
    @test decode(Shelf.T, "NEW") == Shelf.NEW && decode(Union{Shelf.T,String}, "RARE") == "RARE"
    @test string(decode(Instant, "2020-01-02")) == "2020-01-02T00:00:00" && decode(ID, "1") == "1"
    @test decode(Key, D("filter" => D("n" => 1, "key" => D("id" => "1")))).filter.key.id == "1"
    @test faults(Key, D("id" => "1", "filter" => D("n" => 1))) == [""]`,
    "abstract type Row end",
  );
});
