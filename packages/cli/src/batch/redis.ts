import { isIP } from "node:net";
import { GraphError, problemOf } from "@ribbonflow/engine";
import { Redis, type RedisOptions } from "ioredis";

/** Without its password. */
export const shownAddress = ({ protocol, host, pathname }: URL): string => `${protocol}//${host}${pathname}`;

export function causeOf(error: unknown): string {
  const { name, code } = Object(error);
  return name === "MaxRetriesPerRequestError" ? "the connection was lost" : problemOf(error).message || code;
}

export const queueError = (address: URL, error: unknown): GraphError =>
  new GraphError(
    `the queue at ${shownAddress(address)} cannot be used: ${causeOf(error)}`,
    "Check that Redis runs there, and the address and password. A batch resumes when it is run again.",
  );

const CONNECT_MILLISECONDS = 10_000;

/** Hosted servers share an address, and tell their clients apart by the name, which Node sends only if asked. */
function tlsFor({ protocol, hostname }: URL): RedisOptions {
  const isName = !isIP(hostname.replace(/^\[|\]$/g, ""));
  return protocol === "rediss:" && isName ? { tls: { servername: hostname } } : {};
}

/** Other users of a machine can read a command line, but not the environment. */
function withPassword(address: URL): string {
  const { RIBBONFLOW_QUEUE_PASSWORD: given = "" } = process.env;
  return Object.assign(new URL(address), { password: address.password || encodeURIComponent(given) }).href;
}

/** Fails at once if there is no server. A connection that is lost later is tried again each second. */
export async function connect(address: URL, options: RedisOptions): Promise<Redis> {
  let hasConnected = false;
  const retryStrategy = (): number | null => (hasConnected ? 1000 : null);
  const redis = new Redis(withPassword(address), {
    ...options,
    ...tlsFor(address),
    lazyConnect: true,
    retryStrategy,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
      redis.on("error", reject).connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw queueError(address, error);
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  return redis;
}
