import { cholesky, harmonicFields } from "@ribbonflow/geometry/solvers";
import { definePlugin, HARMONIC_SOLVER, SPARSE_SOLVER } from "@ribbonflow/registry";
import { ContainerModule } from "inversify";
import { HarmonicParameterization } from "./parameterization";

export const harmonic = definePlugin({
  id: "ribbonflow.harmonic",
  api: 1,
  services: new ContainerModule(({ bind }) => {
    bind(SPARSE_SOLVER).toConstantValue({ factor: cholesky });
    bind(HARMONIC_SOLVER).toConstantValue({ solve: harmonicFields });
  }),
  parameterizations: [HarmonicParameterization],
});
