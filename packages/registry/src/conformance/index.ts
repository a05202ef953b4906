export { checkParts, type PartResult } from "./parts";
export { checkConformance } from "./scheme";
export type { CheckResult, Example, Workbench } from "./workbench";
