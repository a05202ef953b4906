// Files travel in small pieces: Node and Redis each stop at 512 MB for one string, and hosted servers far sooner.
import type { Redis } from "ioredis";
import * as z from "zod/mini";

/** How long a parcel waits for a worker, or for an interrupted batch to come back. */
export const KEEP_SECONDS = 7 * 24 * 3600;

const PIECE_BYTES = 2 ** 19;

export interface Parcel {
  /** Plain data. */
  readonly label: unknown;
  readonly files: readonly Uint8Array[];
}

const sizesSchema = z.array(z.int().check(z.nonnegative()));

/** Each piece is a view of its file, with the name of its field. */
function* piecesOf(files: readonly Uint8Array[]): Generator<[field: string, piece: Buffer]> {
  for (const [index, { buffer, byteOffset, length }] of files.entries())
    for (let at = 0; at < length; at += PIECE_BYTES)
      yield [`${index}@${at}`, Buffer.from(buffer, byteOffset + at, Math.min(PIECE_BYTES, length - at))];
}

/** One hash, whose sizes come last and so mark it as whole. A command that is sent twice does no harm. */
export async function sendParcel(redis: Redis, key: string, { label, files }: Parcel): Promise<void> {
  const all = [Buffer.from(JSON.stringify(label)), ...files];
  const put = (field: string, value: Buffer | string): Promise<unknown> =>
    Promise.all([redis.hset(key, field, value), redis.expire(key, KEEP_SECONDS)]);
  try {
    for (const [field, piece] of piecesOf(all)) await put(field, piece);
    await put("sizes", JSON.stringify(all.map(({ length }) => length)));
  } catch (error) {
    if (redis.status === "ready") await redis.del(key);
    throw error;
  }
}

/** Nothing, if it has expired or is not whole. */
export async function fetchParcel(redis: Redis, key: string): Promise<Parcel | undefined> {
  const sizes = sizesSchema.safeParse(JSON.parse((await redis.hget(key, "sizes")) ?? "null")).data;
  if (!sizes) return undefined;
  const all = sizes.map((size) => new Uint8Array(size));
  for (const [field, piece] of piecesOf(all)) {
    const bytes = await redis.hgetBuffer(key, field);
    if (bytes?.length !== piece.length) return undefined;
    piece.set(bytes);
  }
  return { label: JSON.parse(new TextDecoder().decode(all[0])), files: all.slice(1) };
}
