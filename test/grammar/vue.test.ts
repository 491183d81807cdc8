import { expect, test } from "vitest";
import { compareWithHost, graphqlTokens } from "./tokenizer";

test.each(["graphql", "gql", "page-query", "static-query"])("Vue's <%s> block is coloured", async (name) => {
  const marked = `<${name}>«\nquery A { books { id } }\n»</${name}>\n<script>const b = 1;</script>`;
  const { missed, changed } = await compareWithHost("vue", marked);
  expect(missed).toBe("");
  expect(changed).not.toContain("const");
  const tokens = await graphqlTokens("vue", marked.replace(/[«»]/g, ""));
  expect(tokens.map(([text]) => text).join("")).toBe("queryA{books{id}}");
});
