import { compilesDriver } from "../native";

export { programOf } from "../native";

const LIBRARIES = ["TKOffset", "TKTopAlgo", "TKBRep", "TKMath", "TKernel"];

export const compiles = (name: string, debianPackage: string, libraries: readonly string[] = []): boolean =>
  compilesDriver(`occt/${name}`, "Native OpenCascade", debianPackage, [
    "-O1",
    "-I/usr/include/opencascade",
    ...[...libraries, ...LIBRARIES].map((library) => `-l${library}`),
  ]);
