// The syntax of PLY: a header that declares elements and their properties, and the values, as text or binary.
import { InputError, sum } from "@ribbonflow/geometry";
import { quoted } from "@ribbonflow/registry/reading";
import { CUT_SHORT, type Lines } from "./lines";

export interface Scalar {
  readonly bytes: number;
  /** The value of a colour at full strength; absent if the values must tell. */
  readonly full?: number;
  get(view: DataView, at: number, isLittle: boolean): number;
}

const SCALARS = new Map<string, Scalar>(
  Object.entries<Scalar>({
    "char int8": { bytes: 1, full: 127, get: (view, at) => view.getInt8(at) },
    "uchar uint8": { bytes: 1, full: 255, get: (view, at) => view.getUint8(at) },
    "short int16": { bytes: 2, get: (view, at, isLittle) => view.getInt16(at, isLittle) },
    "ushort uint16": { bytes: 2, full: 65535, get: (view, at, isLittle) => view.getUint16(at, isLittle) },
    "int int32": { bytes: 4, get: (view, at, isLittle) => view.getInt32(at, isLittle) },
    "uint uint32": { bytes: 4, get: (view, at, isLittle) => view.getUint32(at, isLittle) },
    "int64 uint64": { bytes: 8, get: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)) },
    "float float32": { bytes: 4, get: (view, at, isLittle) => view.getFloat32(at, isLittle) },
    "double float64": { bytes: 8, get: (view, at, isLittle) => view.getFloat64(at, isLittle) },
  }).flatMap(([names, scalar]) => names.split(" ").map((name) => [name, scalar] as const)),
);

export interface Property {
  readonly name: string;
  readonly scalar: Scalar;
  /** Set for a list: the type of its length. */
  readonly counter?: Scalar;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

/** The values after the header, in order. */
export interface Values {
  start(element: Element, item: number): void;
  /** One that is not wanted need not be a finite number. */
  take(scalar: Scalar, name: string, isWanted: boolean): number;
  end(): void;
  /** Where any values are left over. */
  surplus(): string | undefined;
  fail(cause: string): never;
}

const textValues = (lines: Lines): Values => ({
  start: ({ name, count }, item) => lines.expect(name, item, count),
  take: (_, name, isWanted) => (isWanted ? lines.number(name) : lines.word(name).length),
  end() {
    if (lines.hasWord())
      lines.fail("it has more values than the header declares", "Check this line, and the header's counts.");
  },
  surplus: () => (lines.next() ? lines.place : undefined),
  fail: (cause) => lines.fail(cause),
});

function binaryValues({ bytes, at: first }: Lines, isLittle: boolean): Values {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [at, item] = [first, 0];
  let element: Element;
  function fail(cause: string, hint = "Export the file again."): never {
    throw new InputError(`byte ${at}, in ${element.name} ${item + 1} of ${element.count}: ${cause}`, hint);
  }
  return {
    start(next, index) {
      element = next;
      item = index;
    },
    take(scalar, name, isWanted) {
      if (at + scalar.bytes > bytes.length) fail("the file ends", CUT_SHORT);
      const value = scalar.get(view, at, isLittle);
      if (isWanted && !Number.isFinite(value)) fail(`${name} is no finite number`);
      at += scalar.bytes;
      return value;
    },
    end() {},
    surplus: () => (bytes.subarray(at).some((byte) => byte > 0x20) ? `byte ${at}` : undefined),
    fail,
  };
}

function propertyOf(lines: Lines): Property {
  const scalarOf = (name: string): Scalar =>
    SCALARS.get(name.toLowerCase()) ?? lines.fail(`${quoted(name)} is no type of PLY`);
  const first = lines.word("a type");
  const counter = first.toLowerCase() === "list" ? scalarOf(lines.word("a type")) : undefined;
  const scalar = scalarOf(counter ? lines.word("a type") : first);
  return { name: lines.word("a property's name").toLowerCase(), scalar, counter };
}

/** Reads the header, and refuses counts for which the file has no room. */
export function openPly(lines: Lines): { elements: Element[]; values: Values } {
  if (!lines.next() || lines.word('"ply"').toLowerCase() !== "ply")
    lines.fail('it does not start with "ply"', "Check that the file is what its extension says.");
  const elements: (Element & { place: string })[] = [];
  let format = "";
  for (let keyword = ""; keyword !== "end_header";) {
    if (!lines.next()) lines.fail('the file ends before "end_header"', CUT_SHORT);
    keyword = lines.word("a keyword").toLowerCase();
    if (keyword === "format") format = lines.word("the format").toLowerCase();
    else if (keyword === "element") {
      const name = lines.word("an element's name").toLowerCase();
      elements.push({
        name,
        count: lines.count(`of the element ${quoted(name)}`, 0),
        properties: [],
        place: lines.place,
      });
    } else if (keyword === "property")
      (elements.at(-1) ?? lines.fail("a property comes before any element")).properties.push(
        propertyOf(lines),
      );
    else if (/^[-\d]/.test(keyword)) lines.fail('values come before "end_header"');
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format))
    lines.fail(
      `the header's format is ${quoted(format)}`,
      "It must be ascii, binary_little_endian or binary_big_endian.",
    );
  const isText = format === "ascii";
  if (!isText) lines.endLine();
  let room = lines.bytes.length - lines.at;
  for (const { name, count, properties, place } of elements) {
    room -= count * sum(properties.map(({ scalar, counter = scalar }) => (isText ? 2 : counter.bytes)));
    if (room < 0)
      throw new InputError(
        `${place}: it claims ${count} of the element ${quoted(name)}, and the file ends at byte ${lines.bytes.length}`,
        CUT_SHORT,
      );
  }
  const values = isText ? textValues(lines) : binaryValues(lines, format.includes("little"));
  return { elements: elements.filter(({ properties }) => properties.length > 0), values };
}
