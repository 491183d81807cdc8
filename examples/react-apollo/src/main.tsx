import { ApolloProvider } from "@apollo/client/react";
import { prerender } from "react-dom/static";
import { COUNTRIES, Countries } from "./Countries";
import { createClient } from "./client";

declare const process: { env: Record<string, string | undefined> };

// The page is rendered once and printed, so that the example needs no browser.
const client = createClient(process.env.COUNTRIES_URL ?? "http://127.0.0.1:4000/graphql");
async function main() {
  await client.query({ query: COUNTRIES, variables: { first: 5 } });
  const { prelude } = await prerender(
    <ApolloProvider client={client}>
      <Countries />
    </ApolloProvider>,
  );
  console.log(await new Response(prelude).text());
}
void main();
