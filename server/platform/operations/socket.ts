import WebSocket from "ws";
import { messageOf, UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import { connect } from "../http/connect";
import { describeProxy, excerpt, explainSocketError } from "../http/failures";
import type { Target } from "../http/target";
import { codeOf } from "../system-error";
import { tooLarge } from "./payload";

/** The server is there, but will not talk in this way. Nothing was subscribed to, so another way may be tried. */
export class Refusal extends UserError {
  constructor(
    message: string,
    /** Whether WebSocket itself worked. */
    readonly isOfProtocol = false,
  ) {
    super(message);
  }
}

export interface Closure {
  code: number;
  /** The code and the server's reason, fit to be shown. */
  description: string;
}

const KEEP_ALIVE_MS = 30_000;
const GOODBYE_MS = 500;

/** A WebSocket that is read on demand: while a message waits here, the network is not read, and the server must wait. */
export class Socket {
  private readonly inbox: string[] = [];
  private readonly connection = new AbortController();
  private ending?: Closure | Error;
  private wake?: () => void;
  private socket?: WebSocket;

  constructor(private readonly target: Target) {}

  get protocol(): string {
    return this.socket?.protocol ?? "";
  }

  /** Connects, and sends `greeting` once the server agrees. A failure is thrown by `next`. */
  open(protocols: string[], greeting: string): void {
    const { target } = this;
    const { label, proxy, url } = target;
    const names = Object.keys(target.headers).join(", ");
    const route = proxy ? ` through the proxy ${describeProxy(proxy)}` : "";
    target.log.info(`WebSocket to ${label}${names && ` with ${names}`}${route}, offering ${protocols.join(", ")}`);
    connect(target, this.connection.signal)
      .then((stream) => {
        stream.setKeepAlive(true, KEEP_ALIVE_MS);
        const socket = new WebSocket(`${url.origin.replace(/^http/, "ws")}${url.pathname}${url.search}`, protocols, {
          headers: { "user-agent": "gqlens", ...target.headers },
          createConnection: () => stream,
          maxPayload: LIMITS.eventBytes,
          perMessageDeflate: false,
        });
        this.listen(socket, greeting);
      })
      .catch((error: unknown) => {
        const failure = explainSocketError(error, target);
        // Proxies often forward plain HTTP and yet refuse to tunnel it.
        this.end(proxy ? new Refusal(failure.message) : failure);
      });
  }

  /** The next message, or how the connection closed once all are read. */
  async next(): Promise<string | Closure> {
    for (;;) {
      const message = this.inbox.shift();
      if (message !== undefined) return message;
      if (this.ending instanceof Error) throw this.ending;
      if (this.ending) return this.ending;
      this.socket?.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  send(message: string): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(message);
  }

  /** Makes `next` throw, without what is still unread. */
  interrupt(error: Error): void {
    this.inbox.length = 0;
    this.ending = error;
    this.wake?.();
  }

  async close(): Promise<void> {
    const { socket } = this;
    this.end(new Error("The socket is closed."));
    if (socket?.readyState === WebSocket.OPEN) {
      await new Promise((resolve) => {
        const timer = setTimeout(resolve, GOODBYE_MS);
        socket.once("close", () => resolve(clearTimeout(timer)));
        socket.resume();
        socket.close(1000);
      });
    }
    socket?.terminate();
    this.connection.abort();
  }

  private listen(socket: WebSocket, greeting: string): void {
    const { target } = this;
    let wasOpen = false;
    this.socket = socket;
    socket.on("open", () => {
      wasOpen = true;
      socket.send(greeting);
    });
    socket.on("message", (data) => {
      if (this.ending) return;
      this.inbox.push(String(data));
      socket.pause();
      this.wake?.();
    });
    socket.on("unexpected-response", (_request, { statusCode }) =>
      this.end(new Refusal(`${target.label} answered HTTP ${statusCode} instead of opening a WebSocket.`)),
    );
    socket.on("error", (error) => {
      const cause = excerpt(messageOf(error), target);
      if (codeOf(error) === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") this.end(tooLarge(target));
      else if (wasOpen) this.end({ code: 1006, description: cause });
      else this.end(new Refusal(`${target.label} did not open a WebSocket (${cause}).`, /subprotocol/.test(cause)));
    });
    socket.on("close", (code, reason) => {
      const said = reason.length > 0 ? `: ${excerpt(String(reason), target)}` : "";
      this.end({ code, description: code === 1006 ? "it was cut off" : `code ${code}${said}` });
    });
  }

  private end(ending: Closure | Error): void {
    this.ending ??= ending;
    this.wake?.();
  }
}
