import { readFileSync } from "node:fs";
import { installedFile } from "@ribbonflow/registry/installed-file";

export const version = (): string => JSON.parse(readFileSync(installedFile("package.json"), "utf8")).version;
