import fc from "fast-check";
import { expect, test } from "vitest";
import { printTables } from "../src/kernels/print-table";

const print = (...parts) => new TextDecoder().decode(printTables(...parts));

test("rounded numbers agree with toPrecision", () => {
  const power = fc.integer({ min: -20, max: 20 });
  const nearPowers = fc
    .tuple(power, power)
    .map(([exponent, steps]) => 10 ** exponent * (1 + steps * 2 ** -52));
  const ordinary = fc.tuple(fc.integer(), power).map(([whole, exponent]) => (whole / 7) * 10 ** exponent);
  const any = fc.double({ noNaN: true, min: 1e-299, max: 1e300 });
  const agrees = (value, digits) => {
    const text = print({ row: "{0}", values: Float64Array.of(value), digits });
    expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?(e-?\d+)?$/);
    expect(Math.abs(text - value.toPrecision(digits))).toBeLessThanOrEqual(
      1.1 * Math.abs(value) * 10 ** (1 - digits),
    );
  };
  fc.assert(fc.property(fc.oneof(nearPowers, ordinary, any, fc.integer()), fc.constantFrom(12, 15), agrees), {
    seed: 2,
    numRuns: 3000,
  });
});

test.each([15, 17])("with %i digits, a long table reads as its template says", (digits) => {
  const values = Float64Array.from({ length: 6000 }, (_, i) => (i - 700) / 8);
  const rows = Array.from(
    { length: 3000 },
    (_, row) => `${values[2 * row + 1]}/${values[2 * row]}, ${values[2 * row + 1]}\n`,
  );
  expect(print("start\n", { row: "{1}/{0}, {1}\n", values, digits }, "end")).toBe(
    `start\n${rows.join("")}end`,
  );
});
