import { definePlugin } from "@ribbonflow/registry";
import { Constrained, Cubic, Interconnected } from "./constrained";
import { Bilinear, Central, Perpendicular, Radial } from "./line-sweeps";
import { polygonNode } from "./polygon-node";
import { Wachspress } from "./wachspress";

export const polygons = definePlugin({
  id: "ribbonflow.polygons",
  api: 1,
  nodes: [polygonNode],
  parameterizations: [
    Bilinear,
    Perpendicular,
    Radial,
    Central,
    Wachspress,
    Interconnected,
    Cubic,
    Constrained,
  ],
});
