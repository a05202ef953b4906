export { createRegistry } from "@ribbonflow/runtime";
