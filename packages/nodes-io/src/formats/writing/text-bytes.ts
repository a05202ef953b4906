const [SPACE, MINUS, POINT, ZERO] = [" ", "-", ".", "0"].map((character) => character.charCodeAt(0));

/** Each is exact in double precision. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Room for one call's worth of characters, other than text. */
const MARGIN = 32;

/** The most digits that arithmetic on doubles gives. Beyond it, numbers are written so as to read back exactly. */
export const FAST_DIGITS = 15;

/** ASCII written straight into bytes, which is several times faster than building strings. */
export class TextBytes {
  private bytes: Uint8Array;
  private length = 0;

  constructor(expectedLength: number) {
    this.bytes = new Uint8Array(expectedLength + MARGIN);
  }

  text(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** A whole number from 0 to 2³¹ − 1. */
  integer(value: number): void {
    let width = 1;
    while (value >= POWERS_OF_TEN[width]) width++;
    this.reserve(MARGIN);
    this.digits(value, width);
  }

  /** With at least this many significant digits, from 9 up, and no trailing zeros. */
  decimal(value: number, digits: number): void {
    const size = Math.abs(value);
    if (digits > FAST_DIGITS || !(size >= 1e-6 && size < 1e8)) return this.text(String(value));
    const exponent = Math.floor(Math.log10(size));
    const places = digits - 1 - exponent;
    const scaled = Math.round(size * POWERS_OF_TEN[places]);
    // Two halves, so that the digits come from 32-bit arithmetic.
    const high = Math.floor(scaled / 1e8);
    const width = Math.max(places + 1, scaled < POWERS_OF_TEN[digits] ? digits : digits + 1);
    this.reserve(MARGIN);
    const { bytes } = this;
    if (value < 0) bytes[this.length++] = MINUS;
    const start = this.length++;
    this.digits(high, width - 8);
    this.digits(scaled - high * 1e8, 8);

    const point = start + width - places;
    for (let i = start; i < point; i++) bytes[i] = bytes[i + 1];
    bytes[point] = POINT;
    while (bytes[this.length - 1] === ZERO) this.length--;
    if (this.length === point + 1) this.length--;
  }

  /** Point `index` of a flat array, with spaces between its coordinates. */
  point(flat: ArrayLike<number>, index: number, digits: number): void {
    for (let axis = 0; axis < 3; axis++) {
      if (axis > 0) this.space();
      this.decimal(flat[3 * index + axis], digits);
    }
  }

  space(): void {
    this.reserve(1);
    this.bytes[this.length++] = SPACE;
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private digits(value: number, width: number): void {
    const { bytes, length } = this;
    for (let i = length + width - 1, rest = value | 0; i >= length; i--) {
      const tens = (rest / 10) | 0;
      bytes[i] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length += width;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.bytes.length + count);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
