import type { CadFile } from "@ribbonflow/registry";
import { withKernel } from "./kernel";
import { isValid, measureOf } from "./shapes";
import { shapeFromStep } from "./step-transfer";

/** What OpenCascade makes of each file. */
export const checkFaces = (files: readonly CadFile[]): Promise<{ isValid: boolean; area: number }[]> =>
  withKernel((oc) =>
    files.map((file) => {
      const shape = shapeFromStep(oc, file);
      return { isValid: isValid(oc, shape), area: measureOf(oc, shape, "Surface") };
    }),
  );
