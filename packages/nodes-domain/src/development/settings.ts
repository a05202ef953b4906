import { setting, type SettingValues } from "@ribbonflow/engine";

/** Each is a departure from section 4.1 of the Generalized B-spline paper. */
export const developmentSettings = {
  closing: setting.choice({
    options: ["length", "angles"],
    default: "length",
    help: "Spreads the turn that a loop lacks by arc length, or scales all its angles alike (the paper's Eq. 5).",
  }),
  osculating: setting.choice({
    options: ["binormals", "smoothest"],
    default: "binormals",
    help:
      "The planes in which a loop bends if it hardly does in its tangent planes: those of its smoothed binormals, " +
      "or of its smoothest field of normals, as in the paper.",
  }),
  openCorners: setting.boolean({
    default: true,
    help: "Opens corners that are sharper than 30°, and slits that are narrower than 2°.",
  }),
  untangle: setting.boolean({
    default: true,
    help: "Rounds a loop that would cross itself when laid flat. Without this, such a loop is refused.",
  }),
  tubes: setting.boolean({
    default: true,
    help: "Lays the two ends of a tube out as a ring, and not as a perimeter with a hole.",
  }),
  holes: setting.choice({
    options: ["spaced", "projected"],
    default: "spaced",
    help: "Moves and shrinks holes until they keep clear of other loops, or leaves them where they project, as in the paper.",
  }),
};

export type DevelopmentRules = SettingValues<typeof developmentSettings>;

/** Those of version 1 of the node, and of the flat domain. Saved graphs depend on them. */
export const USUAL_RULES: DevelopmentRules = {
  closing: "length",
  osculating: "binormals",
  openCorners: true,
  untangle: true,
  tubes: true,
  holes: "spaced",
};
