// `ribbonflow/plugin`. Everything here is promised to plugins for ever.

export { ContainerModule, inject, injectable } from "inversify";

export { defineNode, definePortType, token } from "@ribbonflow/engine";
export type { SettingValues, Task } from "@ribbonflow/engine";

export { InputError } from "@ribbonflow/geometry";
export { controlNet, ribbonFrame } from "@ribbonflow/geometry/ribbons";
export type { Layout, Ribbon, Ribbons } from "@ribbonflow/geometry/ribbons";
export type { DomainMesh, SideFields } from "@ribbonflow/geometry/domains";
export { meshNormals } from "@ribbonflow/geometry/meshes";
export { add, addScaled, combine, cross, dot, norm, scale, subtract, unit } from "@ribbonflow/geometry";
export type { Vec3 } from "@ribbonflow/geometry";

export { blendType, type Blending } from "./blend";
export { setting } from "./faults/setting-makers";
export { defineReader, defineWriter } from "./formats";
export { laplacianMatrix, massMatrix, weightMatrix } from "./matrices";
export { parametersType, type Fields, type Parameterization } from "./parameterization";
export { definePlugin, type Plugin } from "./plugin";
export { PointScheme, weightedMean, type Side } from "./point-scheme";
export {
  cageType,
  curvesType,
  domainType,
  layoutType,
  looseRibbonsType,
  meshType,
  ribbonsType,
} from "./port-types";
export type { BlendContext, Scheme } from "./scheme";
export { HARMONIC_SOLVER, SPARSE_SOLVER, type HarmonicSolver, type SparseSolver } from "./solvers";
export { surfaceType, type Surface } from "./surface";
