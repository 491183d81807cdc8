import { once } from "node:events";
import { createServer } from "node:http";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";

export const SDL = "type Query { greeting: String }\n";

/** A GraphQL server on loopback that records its requests. With `token`, it answers 401 to those that lack it. */
export async function startGuardedApi(token?: string) {
  const handle = createHandler({ schema: buildSchema(SDL) });
  const requests: { path?: string; authorization?: string }[] = [];
  const server = createServer((request, response) => {
    const { authorization } = request.headers;
    requests.push({ path: request.url, authorization });
    if (token && authorization !== `Bearer ${token}`) response.writeHead(401).end();
    else handle(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = async () => {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, requests, close };
}
