const ARRAYS = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };

/** Stands in the JSON for a typed array. No graph can hold one by chance: the key starts with a NUL. */
const MARK = "\0array";
type Placeholder = { [MARK]: [kind: keyof typeof ARRAYS, offset: number, length: number] };

const HEADER_BYTES = 8;
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** One binary message: the length of the JSON, the JSON, and then the typed arrays in it as raw bytes. */
export function pack(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [offset: number, bytes: Uint8Array][] = [];
  let size = 0;
  const text = JSON.stringify(message, function (this: Record<string, unknown>, key, converted) {
    // The holder's own value, since a Node Buffer has by now turned itself into JSON.
    const value = this[key];
    if (!ArrayBuffer.isView(value)) return converted;
    const array = value as Uint8Array;
    const offset = size;
    arrays.push([offset, new Uint8Array(array.buffer, array.byteOffset, array.byteLength)]);
    size += aligned(array.byteLength);
    return { [MARK]: [array[Symbol.toStringTag], offset, array.length] };
  });
  const json = new TextEncoder().encode(text);
  const start = HEADER_BYTES + aligned(json.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, json.length, true);
  packed.set(json, HEADER_BYTES);
  for (const [offset, bytes] of arrays) packed.set(bytes, start + offset);
  return packed;
}

/** The arrays of the result are views of the buffer, not copies. */
export function unpack(buffer: ArrayBuffer): unknown {
  const length = new DataView(buffer).getUint32(0, true);
  const text = new TextDecoder().decode(new Uint8Array(buffer, HEADER_BYTES, length));
  const start = HEADER_BYTES + aligned(length);
  return JSON.parse(text, (_, value) => {
    const place = (value as Placeholder | null)?.[MARK];
    return place ? new ARRAYS[place[0]](buffer, start + place[1], place[2]) : value;
  });
}
