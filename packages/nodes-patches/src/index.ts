import type { Plugin } from "@ribbonflow/registry";
import { ribbons } from "./ribbons";
import { fence } from "./fence";
import { drawing } from "./drawing";
import { bridges } from "./bridges";
import { elevation } from "./elevation";
import { surface } from "./surface";
import { guides } from "./guides";
import { patch } from "./patch";
import { transform } from "./transform";
import { gbs } from "./schemes/gbs";
import { fair } from "./schemes/fair";
import { cdGb } from "./schemes/cd-gb";
import { cdGbTemplate } from "./schemes/cd-gb-template";
import { biharmonic } from "./schemes/biharmonic";
import { gb } from "./schemes/gb";
import { blendingBezier } from "./schemes/blending-bezier";
import { sideBased } from "./schemes/side-based";
import { cornerBased } from "./schemes/corner-based";
import { generalizedCoons } from "./schemes/generalized-coons";
import { compositeRibbon } from "./schemes/composite-ribbon";

export const plugins: readonly Plugin[] = [
  ribbons,
  fence,
  drawing,
  bridges,
  elevation,
  surface,
  guides,
  patch,
  transform,
  gbs,
  fair,
  cdGb,
  cdGbTemplate,
  biharmonic,
  gb,
  blendingBezier,
  sideBased,
  cornerBased,
  generalizedCoons,
  compositeRibbon,
];
