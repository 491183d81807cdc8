import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";

export function createClient(uri: string) {
  const http = new HttpLink({ uri });
  return new ApolloClient({
    link: http,
    cache: new InMemoryCache(),
  });
}
