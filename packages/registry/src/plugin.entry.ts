// `ribbonflow/plugin`. Everything here is promised to plugins for ever.

export { ContainerModule, inject, injectable } from "inversify";

export { defineNode, definePortType, setting, token } from "@ribbonflow/engine";
export type { SettingValues, Task } from "@ribbonflow/engine";

export { InputError } from "@ribbonflow/geometry/input-error";
export { controlNet, ribbonFrame } from "@ribbonflow/geometry/ribbon";
export type { Layout, Ribbon, Ribbons } from "@ribbonflow/geometry/ribbon";
export type { DomainMesh, SideFields } from "@ribbonflow/geometry/domain";
export { meshNormals } from "@ribbonflow/geometry/triangle-mesh";
export {
  add,
  addScaled,
  combine,
  cross,
  dot,
  norm,
  scale,
  subtract,
  unit,
} from "@ribbonflow/geometry/vectors";
export type { Vec3 } from "@ribbonflow/geometry/vectors";

export { blendType, type Blending } from "./blend";
export { defineReader, defineWriter } from "./formats";
export { laplacianMatrix, massMatrix, weightMatrix } from "./matrices";
export { parametersType, type Fields, type Parameterization } from "./parameterization";
export { definePlugin, type Plugin } from "./plugin";
export { PointScheme, weightedMean, type Side } from "./point-scheme";
export { curvesType, domainType, layoutType, looseRibbonsType, meshType, ribbonsType } from "./port-types";
export type { BlendContext, Scheme } from "./scheme";
export { HARMONIC_SOLVER, SPARSE_SOLVER, type HarmonicSolver, type SparseSolver } from "./solvers";
export { surfaceType, type Surface } from "./surface";
