import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** Checking Host defeats DNS rebinding, and checking Origin defeats other sites' scripts. */
export function isOwn({ headers, socket }: IncomingMessage): boolean {
  const isOwnHost = ["127.0.0.1", "localhost"].some((name) => headers.host === `${name}:${socket.localPort}`);
  const isOwnOrigin =
    headers.origin === undefined ? !headers.upgrade : headers.origin === `http://${headers.host}`;
  return isOwnHost && isOwnOrigin;
}

/**
 * What a request may have, as a path below the token; nothing if it is refused. The token travels in the path,
 * since a cookie would also go to every other server on this machine.
 */
export function admitted(request: IncomingMessage, token: string): string | undefined {
  const [, given = "", path] = /^\/([^/]*)\/([^?]*)/.exec(request.url ?? "") ?? [];
  const [actual, expected] = [Buffer.from(given), Buffer.from(token)];
  const hasToken = actual.length === expected.length && timingSafeEqual(actual, expected);
  return isOwn(request) && hasToken ? path : undefined;
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SAFE_HEADERS = {
  "Content-Security-Policy": POLICY.join("; "),
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};
