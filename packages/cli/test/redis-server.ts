import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { scratchFolder, startProcess, until } from "../../../test-support/command";
import { lacks, programPath } from "../../../test-support/needs";

export const lacksRedis = () => lacks("redis-server", programPath("redis-server"));

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server on loopback, which ends with the test. Resolves to its address. */
export async function startRedis(...options) {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", ...options];
  const { output } = startProcess("redis-server", args, { cwd: scratchFolder().root });
  await until(() => output.stdout.includes("Ready to accept"));
  return `redis://127.0.0.1:${port}`;
}

/** What the server still holds of any job. */
export async function jobKeys(address: string) {
  const redis = new Redis(address);
  const keys = await redis.keys("*").finally(() => redis.disconnect());
  return keys.filter((key) => /[\da-f]{64}/.test(key));
}
