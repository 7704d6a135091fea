// The channel to a gateway: credentials, and calls that are repeated while it is unavailable.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as grpc from "@grpc/grpc-js";
import { fromLong } from "./decode.js";
import { ModgroupError } from "./errors.js";
import { type Wire, messageType, parse } from "./schema.js";

/** Where the gateway is and how to be let in. The files are in PEM form. */
export interface Connection {
  /** HOST:PORT. Without it, MODGROUP_SERVER, or else 127.0.0.1:50051. */
  address?: string;
  /** A bearer token. Without it, MODGROUP_TOKEN. */
  token?: string;
  /** Use TLS. Naming any of the three files does so too. */
  tls?: boolean;
  /** Whom to trust, instead of Node's authorities. */
  caFile?: string;
  /** With `keyFile`, for mutual TLS. */
  certificateFile?: string;
  keyFile?: string;
  /** How long to keep trying a gateway that has never answered; by default 3 seconds. */
  connectTimeoutMs?: number;
  /** How long to keep trying one that has; by default 2 minutes. */
  retryTimeoutMs?: number;
  /** Called once when a call has been failing for a second; by default it prints a warning. */
  onRetry?: (cause: ModgroupError) => void;
}

const CHANNEL_OPTIONS: grpc.ChannelOptions = {
  "grpc.keepalive_time_ms": 10_000,
  "grpc.keepalive_timeout_ms": 20_000,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 1_000,
  "grpc.enable_retries": 0,
  "grpc-node.flow_control_window": 4 << 20,
};
const LOOPBACK = /^(127\.|localhost:|\[::1\])/;
const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 500;
const TELL_AFTER_MS = 1_000;
// After its timeout a call waits this long for the service's own word, and bears this long a
// silence; but once chunks are arriving, each may take this long to cross a slow link.
const LAST_WORD_MS = 500;
const LONGEST_SILENCE_MS = 1_000;
const SLOWEST_CHUNK_MS = 30_000;
const WATCH_EVERY_MS = 100;

/** The timeout of a request, if it has a positive one. */
function timeoutMsOf(request: Wire): number {
  const { seconds = 0, nanos = 0 } = (request.timeout ?? {}) as Wire;
  const milliseconds = Number(fromLong(seconds)) * 1e3 + Number(nanos) / 1e6;
  return milliseconds > 0 ? milliseconds : Infinity;
}

function badSetting(message: string): ModgroupError {
  return new ModgroupError("INVALID_ARGUMENT", "INVALID_SETTING", message);
}

function readPem(path: string | undefined): Buffer | null {
  if (!path) return null;
  try {
    const pem = readFileSync(path);
    if (pem.includes("-----BEGIN")) return pem;
  } catch {
    // Reported below.
  }
  throw badSetting(`cannot read a PEM certificate or key from ${path}`);
}

function credentials(to: Connection): grpc.ChannelCredentials {
  if (!to.certificateFile !== !to.keyFile) {
    throw badSetting("mutual TLS needs both a certificate and its key");
  }
  if (!to.tls && !to.caFile && !to.keyFile) return grpc.credentials.createInsecure();
  return grpc.credentials.createSsl(...[to.caFile, to.keyFile, to.certificateFile].map(readPem));
}

function errorOf(status: grpc.StatusObject, heard: boolean): ModgroupError {
  const code = grpc.status[status.code];
  const reason = status.metadata.get("modgroup-reason")[0]?.toString();
  if (reason) return new ModgroupError(code, reason, status.details);
  // What has no reason comes from gRPC itself.
  if (status.details.includes("larger than max")) {
    const message = `the request is over the gateway's size limit: ${status.details}`;
    return new ModgroupError(code, "LIMIT_EXCEEDED", message);
  }
  const proxy = /HTTP status code ([1-4]\d\d)/.exec(status.details)?.[1];
  if (proxy === "413") {
    const message = `the request is over the size limit of a proxy: ${status.details}`;
    return new ModgroupError("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED", message);
  }
  if (proxy) return new ModgroupError(code, "", status.details);  // It would be said again.
  const reset = code === "CANCELLED" || code === "UNKNOWN" || (code === "INTERNAL" && heard);
  return new ModgroupError(reset ? "UNAVAILABLE" : code, "", status.details);
}

export class Transport {
  readonly address: string;
  readonly #channel: grpc.Client;
  readonly #metadata = new grpc.Metadata();
  readonly #connectTimeoutMs: number;
  readonly #retryTimeoutMs: number;
  readonly #onRetry: (cause: ModgroupError) => void;
  readonly #calls = new Set<grpc.ClientReadableStream<Buffer>>();
  readonly #claimed = new Map<string, Promise<void> | undefined>();
  #answered = false;
  #closed = false;

  constructor(to: Connection) {
    const token = to.token ?? process.env.MODGROUP_TOKEN ?? "";
    if (!/^[!-~]*$/.test(token)) throw badSetting("a token is printable ASCII without spaces");
    if (token) this.#metadata.set("authorization", `Bearer ${token}`);
    this.address = to.address || process.env.MODGROUP_SERVER || "127.0.0.1:50051";
    const direct = LOOPBACK.test(this.address) ? { "grpc.enable_http_proxy": 0 } : {};
    this.#channel =
      new grpc.Client(this.address, credentials(to), { ...CHANNEL_OPTIONS, ...direct });
    this.#connectTimeoutMs = to.connectTimeoutMs ?? 3_000;
    this.#retryTimeoutMs = to.retryTimeoutMs ?? 120_000;
    this.#onRetry = to.onRetry ?? ((cause) => {
      console.warn(`modgroup: ${cause.message}; trying again`);
    });
  }

  /** The responses of as many attempts as it takes. Each sends `request` as it then is. */
  async *stream(method: string, request: Wire, signal?: AbortSignal): AsyncGenerator<Wire, void> {
    const responseType = messageType(`${method}Response`);
    const start = performance.now();
    const deadline = start + timeoutMsOf(request);
    let failingSince: number | undefined;
    let hasTold = false;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      this.#throwIfStopped(signal);
      const { call, ended } = this.#start(method, request);
      const cancel = (): void => { call.cancel(); };
      signal?.addEventListener("abort", cancel);
      let heard = false;
      let waitingSince = performance.now();
      let givenUp: ModgroupError | undefined;
      let lastLook = waitingSince;
      const watch = setInterval(() => {
        // While the program was busy, the service had no chance to be heard.
        const now = performance.now();
        if (now - lastLook > LAST_WORD_MS) waitingSince = Math.max(waitingSince, now);
        lastLook = now;
        const since = waitingSince + (request.offset ? SLOWEST_CHUNK_MS : 0);
        givenUp ??= this.#whyGiveUp(start, deadline, since);
        if (givenUp) cancel();
      }, WATCH_EVERY_MS).unref();
      try {
        for await (const bytes of call) {
          this.#throwIfStopped(signal);
          heard = this.#answered = true;
          waitingSince = Infinity;
          yield parse(responseType, bytes as Buffer);
          waitingSince = performance.now();
        }
      } catch (error) {
        if (!(error instanceof Error && "metadata" in error)) throw error;  // Else `ended` has it.
      } finally {
        clearInterval(watch);
        signal?.removeEventListener("abort", cancel);
        cancel();
      }
      const status = await ended;
      if (status.code === grpc.status.OK) return;
      this.#throwIfStopped(signal);
      if (givenUp) throw givenUp;
      const error = errorOf(status, heard);
      if (error.reason !== "UNAVAILABLE") this.#answered = true;
      if (error.code !== "UNAVAILABLE") throw error;
      if (heard || failingSince === undefined) {
        failingSince = performance.now();
        pause = FIRST_PAUSE_MS;
        hasTold = false;
      }
      const patience = this.#answered ? this.#retryTimeoutMs : this.#connectTimeoutMs;
      const failing = performance.now() - failingSince;
      const isLate = performance.now() > deadline && !heard;
      const cause = this.#unreachable(error.message, error.reason, isLate);
      if (isLate || failing >= patience) throw cause;
      if (failing >= TELL_AFTER_MS && !hasTold) {
        hasTold = true;
        this.#onRetry(cause);
      }
      await sleep(pause);
    }
  }

  #unreachable(cause: string, reason: string, isLate: boolean): ModgroupError {
    const message = `the service at ${this.address} is unavailable: ${cause}`;
    return isLate
      ? new ModgroupError("DEADLINE_EXCEEDED", "", `the timeout has passed, and ${message}`)
      : new ModgroupError("UNAVAILABLE", reason, message);
  }

  /** Why a call that began at `start` should wait no longer, if so. */
  #whyGiveUp(start: number, deadline: number, waitingSince: number): ModgroupError | undefined {
    const now = performance.now();
    if (now > Math.max(deadline + LAST_WORD_MS, waitingSince + LONGEST_SILENCE_MS)) {
      return this.#unreachable("no answer", "", true);
    }
    const isOverdue = now > Math.max(start + this.#connectTimeoutMs, waitingSince + LAST_WORD_MS);
    if (this.#answered || this.#closed || !isOverdue) return undefined;
    const state = this.#channel.getChannel().getConnectivityState(false);
    const isConnected = state === grpc.connectivityState.READY;
    return isConnected ? undefined : this.#unreachable("no answer", "", false);
  }

  async call(method: string, request: Wire, signal?: AbortSignal): Promise<Wire> {
    let last: Wire = {};
    for await (const response of this.stream(method, request, signal)) last = response;
    return last;
  }

  /** Notes a job that nobody wants if this client stops reading it, or that it has ended. */
  claim(id: string, ended: boolean): void {
    if (ended) this.#claimed.delete(id);
    else if (!this.#claimed.has(id)) this.#claimed.set(id, undefined);
  }

  /** Cancels a claimed job. If this fails, the gateway does when it has waited for its caller. */
  async abandon(id: string): Promise<void> {
    if (!this.#claimed.has(id)) return;
    const cancel = async (): Promise<void> => {
      const { call, ended } = this.#start("CancelJob", { job_id: id }, Date.now() + 1_000);
      call.resume();
      await ended;
      this.#claimed.delete(id);
    };
    const pending = this.#claimed.get(id) ?? cancel();
    this.#claimed.set(id, pending);
    await pending;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#claimed.keys()].map((id) => this.abandon(id)));
    for (const call of this.#calls) call.cancel();
    this.#channel.close();
  }

  #throwIfStopped(signal?: AbortSignal): void {
    signal?.throwIfAborted();
    if (this.#closed) throw new ModgroupError("CANCELLED", "", "the client is closed");
  }

  // On the wire, a call with one response is a stream of one. Responses wait there as bytes.
  #start(method: string, request: Wire, deadline = Infinity): {
    call: grpc.ClientReadableStream<Buffer>;
    ended: Promise<grpc.StatusObject>;
  } {
    const bytes = Buffer.from(messageType(`${method}Request`).encode(request).finish());
    const same = (buffer: Buffer): Buffer => buffer;
    const call = this.#channel.makeServerStreamRequest(
      `/modgroup.v1.JobService/${method}`, same, same, bytes, this.#metadata.clone(), { deadline });
    this.#calls.add(call);
    call.on("error", () => undefined);
    const ended = new Promise<grpc.StatusObject>((resolve) => call.on("status", resolve));
    return { call, ended: ended.finally(() => this.#calls.delete(call)) };
  }
}
