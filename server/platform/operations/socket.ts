import WebSocket from "ws";
import { messageOf, UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import { connect } from "../http/connect";
import { describeProxy, explainSocketError, MAX_HEADER_BYTES, redactedExcerpt } from "../http/failures";
import { commonHeaders } from "../http/headers";
import type { HttpTarget } from "../http/target";
import { codeOf } from "../system-error";
import { tooLargeError } from "./payload";

/** The server refused this transport or subprotocol. No subscription was started, so another one may be tried. */
export class TransportRefusedError extends UserError {
  constructor(
    message: string,
    /** True if the server accepts WebSockets, but not the subprotocol that was offered. */
    readonly isSubprotocolRefused = false,
  ) {
    super(message);
  }
}

export interface CloseReason {
  code: number;
  /** The code and the server's reason, fit to be shown. */
  description: string;
}

const KEEP_ALIVE_MS = 30_000;
const CLOSE_TIMEOUT_MS = 500;

/** A WebSocket that is read on demand: while a message waits here, the network is not read, and the server must wait. */
export class Socket {
  private readonly inbox: string[] = [];
  private readonly connection = new AbortController();
  private ending?: CloseReason | Error;
  private wake?: () => void;
  private socket?: WebSocket;

  constructor(private readonly target: HttpTarget) {}

  get protocol(): string {
    return this.socket?.protocol ?? "";
  }

  /** Connects, and sends `initMessage` once the server agrees. A failure is thrown by `next`. */
  open(protocols: string[], initMessage: string): void {
    const { target } = this;
    const { label, proxy, url } = target;
    const names = Object.keys(target.headers).join(", ");
    const route = proxy ? ` through the proxy ${describeProxy(proxy)}` : "";
    target.log.info(`WebSocket to ${label}${names && ` with ${names}`}${route}, offering ${protocols.join(", ")}`);
    connect(target, this.connection.signal)
      .then((stream) => {
        stream.setKeepAlive(true, KEEP_ALIVE_MS);
        const socket = new WebSocket(`${url.origin.replace(/^http/, "ws")}${url.pathname}${url.search}`, protocols, {
          headers: commonHeaders(target),
          maxHeaderSize: MAX_HEADER_BYTES,
          createConnection: () => stream,
          maxPayload: LIMITS.eventBytes,
          perMessageDeflate: false,
        });
        this.listen(socket, initMessage);
      })
      .catch((error: unknown) => {
        const failure = explainSocketError(error, target);
        // Proxies often forward plain HTTP and yet refuse to tunnel it.
        this.end(proxy ? new TransportRefusedError(failure.message) : failure);
      });
  }

  /** The next message, or how the connection closed once all are read. */
  async next(): Promise<string | CloseReason> {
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

  /** Discards the unread messages, and makes `next` throw. */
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
        const timer = setTimeout(resolve, CLOSE_TIMEOUT_MS);
        socket.once("close", () => resolve(clearTimeout(timer)));
        socket.resume();
        socket.close(1000);
      });
    }
    socket?.terminate();
    this.connection.abort();
  }

  private listen(socket: WebSocket, initMessage: string): void {
    const { target } = this;
    let wasOpen = false;
    this.socket = socket;
    socket.on("open", () => {
      wasOpen = true;
      socket.send(initMessage);
    });
    socket.on("message", (data) => {
      if (this.ending) return;
      this.inbox.push(String(data));
      socket.pause();
      this.wake?.();
    });
    socket.on("unexpected-response", (_request, { statusCode }) =>
      this.end(
        new TransportRefusedError(`${target.label} answered HTTP ${statusCode} instead of opening a WebSocket.`),
      ),
    );
    socket.on("error", (error) => {
      const cause = redactedExcerpt(messageOf(error), target);
      if (codeOf(error) === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH") this.end(tooLargeError(target));
      else if (codeOf(error) === "HPE_HEADER_OVERFLOW") this.end(explainSocketError(error, target));
      else if (wasOpen) this.end({ code: 1006, description: cause });
      else
        this.end(
          new TransportRefusedError(`${target.label} did not open a WebSocket (${cause}).`, /subprotocol/.test(cause)),
        );
    });
    socket.on("close", (code, reason) => {
      const detail = reason.length > 0 ? `: ${redactedExcerpt(String(reason), target)}` : "";
      this.end({ code, description: code === 1006 ? "it was cut off" : `code ${code}${detail}` });
    });
  }

  private end(ending: CloseReason | Error): void {
    this.ending ??= ending;
    this.wake?.();
  }
}
