import type { Plugin } from "@ribbonflow/registry";
import { development } from "./development";
import { triangulation } from "./triangulation";
import { harmonic } from "./harmonic";
import { polygons } from "./polygons";
import { medialAxis } from "./medial-axis";

export const plugins: readonly Plugin[] = [development, triangulation, harmonic, polygons, medialAxis];
