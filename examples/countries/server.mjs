import { once } from "node:events";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer } from "ws";
import { createResolvers } from "./resolvers.mjs";

/** Serves the API on loopback, over HTTP and WebSocket at one address. Port 0 takes any free port. */
export async function startServer({ port = 4000 } = {}) {
  const schema = buildSchema(readFileSync(new URL("./schema.graphql", import.meta.url), "utf8"));
  const rootValue = createResolvers();
  const handle = createHandler({ schema, rootValue });
  const server = createServer((request, response) => {
    if (request.url.split("?")[0] === "/graphql") handle(request, response);
    else response.writeHead(404).end("The API is at /graphql.\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");

  const roots = { query: rootValue, mutation: rootValue, subscription: rootValue };
  const sockets = useServer({ schema, roots }, new WebSocketServer({ server, path: "/graphql" }));

  let closing;
  async function stop() {
    await sockets.dispose();
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  }
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, close: () => (closing ??= stop()) };
}

const script = process.argv[1];
if (script && existsSync(script) && realpathSync(script) === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 4000);
  try {
    console.log(`The countries API is at ${(await startServer({ port })).url}`);
  } catch (error) {
    if (error.code !== "EADDRINUSE") throw error;
    console.error(`Port ${port} is in use. Set PORT to another, and COUNTRIES_URL to match.`);
    process.exitCode = 1;
  }
}
