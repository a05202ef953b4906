import { times } from "@ribbonflow/geometry";
import { describe, expect, it } from "vitest";
import { fillValue } from "../../../test-support/graphs";
import { bareCurves, laidOutline } from "../../../test-support/outlines";
import { soundnessFaults } from "../../../test-support/soundness";

// Each outline lies on three of the five surfaces. The benchmark `outlines` runs a thousand.
describe.each(times(39, laidOutline))("$name", ({ ribbons, surface: kind, missOf }) => {
  it("is sound from its ribbons, and near its surface", async () => {
    const { surface, warnings } = await fillValue("ribbons", ribbons, { scheme: "fair" });
    expect(soundnessFaults(ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([]);
    expect(missOf(surface.positions)).toBeLessThan(kind === "plane" ? 1e-6 : 6e-4);
  });

  it("is sound from its bare curves, and near its surface", async () => {
    const { surface, warnings } = await fillValue("curves", bareCurves(ribbons));
    expect(soundnessFaults(ribbons, surface)).toEqual([]);
    expect(warnings).toEqual([]);
    expect(missOf(surface.positions)).toBeLessThan(kind === "plane" ? 1e-6 : 2.5e-3);
  });
});
