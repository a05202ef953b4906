// Numbers as decimal text. A mesh has so many that JavaScript would finish before its compiler had warmed up.
import { Doubles, List } from "./memory";

const ZERO: u8 = 0x30;
const POINT: u8 = 0x2e;
const MINUS: u8 = 0x2d;
const EXPONENT: u8 = 0x65;
const LOG10_OF_2 = 0.3010299956639812;

/** Each is exact in double precision. */
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

function tenTo(power: i32): f64 {
  return changetype<Doubles>(POWERS_OF_TEN)[power];
}

function timesTenTo(value: f64, power: i32): f64 {
  for (; power > 22; power -= 22) value *= 1e22;
  for (; power < -22; power += 22) value /= 1e22;
  return power < 0 ? value / tenTo(-power) : value * tenTo(power);
}

// Each of these writes at `at`, and returns the address after what it wrote.

function putByte(at: usize, byte: u8): usize {
  store<u8>(at, byte);
  return at + 1;
}

/** Exactly `width` digits, with zeros in front if need be. */
function putDigits(at: usize, value: u32, width: i32): usize {
  for (let digit = at + width; digit > at;) {
    // Division by 10 as a multiplication, which the baseline compiler does not do for us.
    const tens = u32((u64(value) * 0xcccccccd) >> 35);
    store<u8>(--digit, ZERO + u8(value - 10 * tens));
    value = tens;
  }
  return at + width;
}

function putInteger(at: usize, value: u32): usize {
  let width = 1;
  while (f64(value) >= tenTo(width)) width++;
  return putDigits(at, value, width);
}

/** A whole number of `width` digits, 8 or more, with a point after the first `whole` and no trailing zeros. */
function putPointed(at: usize, value: f64, width: i32, whole: i32): usize {
  const high = floor(value / 1e8);
  let end = putDigits(putDigits(at + 1, u32(high), width - 8), u32(value - 1e8 * high), 8);
  const point = at + whole;
  for (; at < point; at++) store<u8>(at, load<u8>(at + 1));
  store<u8>(point, POINT);
  while (load<u8>(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}

/** Rounded to `digits` significant digits, from 8 to 15. */
function putDecimal(at: usize, value: f64, digits: i32): usize {
  const size = abs(value);
  if (size < 1e-300) return putByte(at, ZERO);
  if (value < 0) at = putByte(at, MINUS);
  if (size < 1e9 && size === floor(size)) return putInteger(at, u32(size));

  // The binary exponent gives the decimal one, or one less.
  let exponent = i32(floor(f64(i32(reinterpret<u64>(size) >> 52) - 1023) * LOG10_OF_2));
  let scaled = nearest(timesTenTo(size, digits - 1 - exponent));
  if (scaled >= tenTo(digits)) scaled = nearest(timesTenTo(size, digits - 1 - ++exponent));
  if (exponent >= -5 && exponent < digits)
    return putPointed(at, scaled, digits - min(exponent, 0), max(exponent, 0) + 1);
  at = putByte(putPointed(at, scaled, digits, 1), EXPONENT);
  return putInteger(exponent < 0 ? putByte(at, MINUS) : at, abs(exponent));
}

/**
 * Prints the template for each row of a table of finite numbers, and returns the length of the text.
 * An entry of the template is a character, or −1 − k for the number in column k.
 */
export function printRows(
  template: List<i32>,
  templateLength: i32,
  table: Doubles,
  rows: i32,
  columns: i32,
  digits: i32,
  text: usize,
): i32 {
  let at = text;
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < templateLength; i++) {
      const entry = template[i];
      at = entry < 0 ? putDecimal(at, table[row * columns - 1 - entry], digits) : putByte(at, u8(entry));
    }
  return i32(at - text);
}
