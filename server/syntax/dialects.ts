/** What a client library adds to GraphQL. A new client is a new entry here, and no code. */
export interface Dialect {
  name: string;
  /** Dependencies or imports that reveal it. A trailing "*" matches any ending. */
  packages: string[];
  /** Its directives, and the types of their arguments. */
  sdl: string;
  /** Directives whose arguments are named by the user. */
  freeArguments?: string[];
  /** Directives on a fragment whose arguments declare its own variables. */
  declaresVariables?: string[];
  /** Directives that mark a field as resolved by the client, so that the server need not have it. */
  localFields?: string[];
  /** Those of `localFields` that fetch the field from a REST endpoint. */
  restFields?: string[];
  /** Any directive that starts with one of these is the client's own, and takes any arguments. */
  localDirectivePrefixes?: string[];
  /** Directives on a field that let it go without a selection. */
  fillsSelection?: string[];
  /** Directives that are meant for the server, even when its schema does not declare them. */
  sentToServer?: string[];
  /** Directives on an operation that allow it unused variables. */
  allowsUnusedVariables?: string[];
  /** ID fields that every object has. */
  metaFields?: string[];
  /** Fields that its compiler accepts on any type, though they are not for applications and so are never offered. */
  internalFields?: string[];
  /** A list named by `@list(name: "X")` brings the fragments X_insert and so on. */
  listFragmentSuffixes?: string[];
  /** Each type T brings the field directives T_delete and so on. */
  typeDirectiveSuffixes?: string[];
  /** Fragments that its plugins bring start with one of these. */
  fragmentPrefixes?: string[];
  /** How templates add a `type`, or a `field` of one, that only the client knows. */
  declarations?: RegExp[];
  /** Where declarations stand outside templates: words of which each such file holds one. */
  declarationMarkers?: string[];
  /** Whether its compiler drops null arguments, and what a constant @skip or @include rules out, before it checks. */
  simplifiesConstants?: boolean;
  /** Whether its compiler adds each object's id to what is selected. */
  addsIds?: boolean;
  /** Whether its compiler reads a template's source, so that a backslash there belongs to GraphQL. */
  readsRawText?: boolean;
  /** Whether its `graphql` is a template tag, and not a function that is called. */
  tagsTemplates?: boolean;
  /** Whether a template holds at most one operation. */
  oneOperationATemplate?: boolean;
  /** Whether a template holds at most one definition of any kind. */
  oneDefinitionATemplate?: boolean;
  /** Whether an operation's name starts with its file's name and ends with its kind. */
  namesAfterModule?: boolean;
}

const OPERATIONS = "QUERY | MUTATION | SUBSCRIPTION";

/** In force everywhere: several clients share these, and no misspelling of another directive gives one. */
export const COMMON: Dialect = {
  name: "common",
  packages: [],
  sdl: `
    "Resolves the field in the client. It is not sent to the server."
    directive @client(always: Boolean) on FIELD | FRAGMENT_DEFINITION | INLINE_FRAGMENT | FRAGMENT_SPREAD
    "Lets the server send this fragment later."
    directive @defer(if: Boolean = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
    "Lets the server send this list piece by piece."
    directive @stream(if: Boolean = true, label: String, initialCount: Int = 0, initial_count: Int) on FIELD`,
  localFields: ["client"],
  sentToServer: ["defer", "stream"],
};

export const DIALECTS: readonly Dialect[] = [
  {
    name: "apollo",
    packages: [
      "@apollo/client*",
      "apollo-client",
      "apollo-boost",
      "react-apollo",
      "@apollo/react-*",
      "apollo-angular",
      "@vue/apollo-*",
      "vue-apollo",
      "@nuxtjs/apollo",
      "svelte-apollo",
    ],
    sdl: `
      "Stores the field under a stable key in the cache."
      directive @connection(key: String!, filter: [String!]) on FIELD
      "Uses the field's value as a variable of the same operation."
      directive @export(as: String!) on FIELD
      "Changes below here do not make the component render again."
      directive @nonreactive on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
      "Makes the fragment's fields visible to its parent."
      directive @unmask(mode: String) on FRAGMENT_SPREAD
      "Fetches the field from a REST endpoint."
      directive @rest on FIELD
      "Names the type of a nested REST result."
      directive @type(name: String!) on FIELD`,
    freeArguments: ["rest"],
    localFields: ["rest"],
    restFields: ["rest"],
    declarations: [/\b(?:type|input|enum|interface|union|scalar)\s+(?<type>\w+)/g],
  },
  {
    name: "urql",
    packages: ["urql", "@urql/*", "next-urql"],
    sdl: `
      "Fills the selection with the fields that active queries use."
      directive @populate on FIELD
      "A cache miss on this field gives null."
      directive @_optional on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT | FRAGMENT_DEFINITION
      "A null in this field counts as a cache miss."
      directive @_required on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT | FRAGMENT_DEFINITION
      directive @_relayPagination(mergeMode: String) on FIELD
      directive @_simplePagination(offsetArgument: String, limitArgument: String, mergeMode: String) on FIELD`,
    fillsSelection: ["populate"],
    localDirectivePrefixes: ["_"],
  },
  {
    name: "gql.tada",
    packages: ["gql.tada", "@0no-co/graphqlsp"],
    sdl: `
      "Turns off masking for this fragment."
      directive @_unmask on FRAGMENT_DEFINITION
      "Types the field as nullable."
      directive @_optional on FIELD
      "Types the field as non-null."
      directive @_required on FIELD
      directive @optional on FIELD
      directive @required on FIELD`,
    oneOperationATemplate: true,
  },
  {
    name: "relay",
    packages: ["react-relay*", "relay-runtime*", "relay-compiler", "babel-plugin-relay*", "relay-hooks"],
    sdl: `
      enum RequiredFieldAction { NONE LOG THROW DANGEROUSLY_THROW_ON_SEMANTICALLY_NULLABLE_FIELD }
      enum CatchFieldTo { NULL RESULT }
      "Passes values to a fragment's own variables."
      directive @arguments on FRAGMENT_SPREAD
      directive @uncheckedArguments_DEPRECATED on FRAGMENT_SPREAD
      "Declares a fragment's own variables."
      directive @argumentDefinitions on FRAGMENT_DEFINITION
      "Marks a paginated list."
      directive @connection(key: String!, filters: [String], handler: String, dynamicKey_UNSTABLE: String, prefetchable_pagination: Boolean) on FIELD
      directive @stream_connection on FIELD
      "Generates a query that fetches this fragment again."
      directive @refetchable(queryName: String!, directives: [String!], preferFetchable: Boolean) on FRAGMENT_DEFINITION
      directive @relay(plural: Boolean, mask: Boolean) on FRAGMENT_DEFINITION | FRAGMENT_SPREAD
      "Says what to do when the field is null."
      directive @required(action: RequiredFieldAction!) on FIELD
      "Hands errors in this selection to the component."
      directive @catch(to: CatchFieldTo) on FIELD | FRAGMENT_DEFINITION | INLINE_FRAGMENT | ${OPERATIONS}
      directive @throwOnFieldError on FRAGMENT_DEFINITION | ${OPERATIONS}
      directive @alias(as: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
      directive @dangerously_unaliased_fixme on FRAGMENT_SPREAD
      directive @inline on FRAGMENT_DEFINITION
      directive @no_inline(raw_response_type: Boolean) on FRAGMENT_DEFINITION
      directive @match(key: String) on FIELD
      directive @module(name: String!) on FRAGMENT_SPREAD
      directive @assignable on FRAGMENT_DEFINITION
      directive @updatable on QUERY | FRAGMENT_DEFINITION
      directive @waterfall on FIELD
      directive @preloadable(hackPreloader: Boolean) on QUERY
      "Runs resolvers when the query is executed, and not when it is read."
      directive @exec_time_resolvers(enabledProvider: String, useExperimentalProvider: String) on QUERY
      directive @__debug on FRAGMENT_DEFINITION | ${OPERATIONS}
      directive @raw_response_type on ${OPERATIONS}
      directive @relay_test_operation(DO_NOT_USE_use_in_production: Boolean, emitRawText: Boolean) on ${OPERATIONS}
      directive @DEPRECATED__relay_ignore_unused_variables_error on ${OPERATIONS}
      directive @__clientField repeatable on FIELD
      directive @deleteRecord on FIELD
      directive @deleteEdge(connections: [ID!]!) on FIELD
      directive @appendEdge(connections: [ID!]!) on FIELD
      directive @prependEdge(connections: [ID!]!) on FIELD
      directive @appendNode(connections: [ID!]!, edgeTypeName: String!) on FIELD
      directive @prependNode(connections: [ID!]!, edgeTypeName: String!) on FIELD`,
    freeArguments: [
      "arguments",
      "uncheckedArguments_DEPRECATED",
      "argumentDefinitions",
      "stream_connection",
      "__clientField",
    ],
    declaresVariables: ["argumentDefinitions"],
    allowsUnusedVariables: ["DEPRECATED__relay_ignore_unused_variables_error"],
    metaFields: ["__id"],
    internalFields: ["__token"],
    declarations: [
      /@(?:RelayResolver|relayType|relayField)[ \t]+(?<type>\w+)(?:\.(?<field>\w+))?/g,
      // The older form, with its two tags in either order.
      /@on(?:Type|Interface)[ \t]+(?<type>\w+)(?:(?!\*\/).){0,500}?@fieldName[ \t]+(?<field>\w+)/gs,
      /@fieldName[ \t]+(?<field>\w+)(?:(?!\*\/).){0,500}?@on(?:Type|Interface)[ \t]+(?<type>\w+)/gs,
    ],
    declarationMarkers: ["@RelayResolver", "@relayType", "@relayField"],
    addsIds: true,
    simplifiesConstants: true,
    readsRawText: true,
    tagsTemplates: true,
    oneOperationATemplate: true,
    oneDefinitionATemplate: true,
    namesAfterModule: true,
  },
  {
    name: "houdini",
    packages: ["houdini", "houdini-*", "$houdini*"],
    sdl: `
      enum CachePolicy { CacheAndNetwork CacheOnly CacheOrNetwork NetworkOnly NoCache }
      enum PaginateMode { Infinite SinglePage }
      enum DedupeMatchMode { Variables Operation None }
      "Declares a fragment's own variables."
      directive @arguments on FRAGMENT_DEFINITION
      "Passes values to a fragment's own variables."
      directive @with on FRAGMENT_SPREAD
      directive @when on FRAGMENT_SPREAD | FIELD
      directive @when_not on FRAGMENT_SPREAD | FIELD
      "Names a list, so that mutations can add to it and remove from it."
      directive @list(name: String!, connection: Boolean) on FIELD
      "Loads the list a page at a time."
      directive @paginate(name: String, mode: PaginateMode) on FIELD
      directive @cache(policy: CachePolicy, partial: Boolean) on QUERY
      directive @dedupe(cancelFirst: Boolean, match: DedupeMatchMode) on QUERY | MUTATION
      directive @loading(count: Int, cascade: Boolean) on QUERY | FIELD | FRAGMENT_DEFINITION | FRAGMENT_SPREAD | INLINE_FRAGMENT
      directive @componentField(field: String, prop: String) on FRAGMENT_DEFINITION | INLINE_FRAGMENT
      directive @endpoint(fields: [String!], id: String, redirect: String) on MUTATION
      directive @session(path: String!, merge: Boolean) on MUTATION
      directive @append on FRAGMENT_SPREAD
      directive @prepend on FRAGMENT_SPREAD
      directive @allLists on FRAGMENT_SPREAD
      directive @parentID(value: ID!) on FRAGMENT_SPREAD | FIELD
      directive @listID(value: ID!) on FRAGMENT_SPREAD | FIELD
      directive @includeListID on FIELD
      directive @mask_enable on FRAGMENT_SPREAD
      directive @mask_disable on FRAGMENT_SPREAD
      directive @optimisticKey on FIELD
      directive @required on FIELD
      directive @refetch on FIELD
      directive @refetchable on FRAGMENT_DEFINITION
      directive @plural on FRAGMENT_DEFINITION
      directive @load on QUERY
      directive @manual_load on QUERY
      directive @blocking on QUERY
      directive @blocking_disable on QUERY`,
    freeArguments: ["arguments", "with", "when", "when_not"],
    declaresVariables: ["arguments"],
    listFragmentSuffixes: ["_insert", "_remove", "_toggle", "_update", "_upsert"],
    typeDirectiveSuffixes: ["_delete"],
    declarations: [
      /\bon\s+(?<type>\w+)(?:\s*@\w+(?:\([^()]*\))?)*?\s*@componentField\s*\([^()]*?\bfield\s*:\s*"(?<field>\w+)"/g,
    ],
    declarationMarkers: ["@componentField"],
    addsIds: true,
    oneOperationATemplate: true,
    oneDefinitionATemplate: true,
  },
  { name: "gatsby", packages: ["gatsby"], sdl: "", fragmentPrefixes: ["Gatsby"], tagsTemplates: true },
];

export function dialectsUsing(packages: readonly string[]): Dialect[] {
  const matches = (pattern: string): boolean =>
    pattern.endsWith("*") ? packages.some((name) => name.startsWith(pattern.slice(0, -1))) : packages.includes(pattern);
  return DIALECTS.filter((dialect) => dialect.packages.some(matches));
}
