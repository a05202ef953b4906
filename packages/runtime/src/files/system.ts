// All that making and evaluating a job asks of Node. The browser's bundle takes `system.browser.ts` instead.
export { basename, dirname, isAbsolute, normalize, sep } from "node:path";
export { loadPlugin } from "@ribbonflow/registry/loader";
export { readInput } from "./read-input";
