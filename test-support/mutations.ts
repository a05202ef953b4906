import fc from "fast-check";

const WORDS = [
  "",
  "0",
  "-1",
  "1",
  "2",
  "7",
  "0.5",
  "1e-300",
  "1e40",
  "1e308",
  "2000000000",
  "NaN",
  "null",
  "x",
  "1,5",
];
const MARKS = ["\n", "#", "\\\n", "/", '"', "[", "]", "{", "}", ",", "[]", "{}", '"__proto__"', "\0", "é"];

type Mutation = (content: string) => string;

function atPiece(pattern: RegExp, index: number, change: (piece: string, other: string) => string): Mutation {
  return (content) => {
    const pieces = [...content.matchAll(pattern)];
    if (pieces.length === 0) return content;
    const { 0: piece, index: at } = pieces[index % pieces.length];
    const [other] = pieces[(index >> 8) % pieces.length];
    return content.slice(0, at) + change(piece, other) + content.slice(at + piece.length);
  };
}

const WORD = /"[^"\n]*"|[^\s,[\]{}:]+/g;
const LINE = /.*\n/g;
// Counts and degrees come first in a file, and so get more than their share.
const place = fc.oneof(fc.nat(12), fc.noBias(fc.nat(2 ** 24)));

const mutation: fc.Arbitrary<Mutation> = fc.oneof(
  fc.tuple(place, fc.constantFrom(...WORDS)).map(([i, word]) => atPiece(WORD, i, () => word)),
  fc.tuple(place, fc.constantFrom(...MARKS)).map(([i, mark]) => atPiece(WORD, i, () => mark)),
  place.map((i) => atPiece(WORD, i, (_, other) => other)),
  place.map((i) => atPiece(LINE, i, () => "")),
  place.map((i) => atPiece(LINE, i, (line) => line + line)),
  place.map((i) => atPiece(LINE, i, (_, other) => other)),
  place.map((i) => (content: string) => content.slice(0, i % (content.length + 1))),
);

/** The text with one to three words or lines changed, lost or repeated, or cut short. */
export const mutated = (content: string) =>
  fc
    .array(mutation, { minLength: 1, maxLength: 3 })
    .map((all) => all.reduce((text, change) => change(text), content));
