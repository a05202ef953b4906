import { readFileSync } from "node:fs";

const core = ["geometry", "engine", "registry"];
const nodes = ["domain", "patches", "models", "cad", "analysis", "io"].map((name) => `nodes-${name}`);

/** The packages that each package may import. */
const arrows = {
  geometry: [],
  engine: [],
  registry: ["geometry", "engine"],
  ...Object.fromEntries(nodes.map((name) => [name, core])),
  runtime: [...core, ...nodes],
  desktop: [...core, "runtime"],
  cli: [...core, "runtime", "desktop"],
};

/** The files that a package lists in its `exports`. */
const entriesOf = (name) =>
  Object.values(JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8")).exports).map(
    (file) => `^packages/${name}/${file.slice(2).replaceAll(".", "\\.")}$`,
  );

const entries = Object.keys(arrows).flatMap(entriesOf);

export default {
  forbidden: [
    ...Object.entries(arrows).map(([name, allowed]) => ({
      name: `${name}-imports`,
      severity: "error",
      from: { path: `^packages/${name}/src/` },
      to: { path: "^packages/", pathNot: `^packages/(${[name, ...allowed].join("|")})/` },
    })),
    {
      name: "only-through-entries",
      severity: "error",
      from: { path: "^packages/([^/]+)/src/" },
      to: { path: "^packages/", pathNot: ["^packages/$1/", ...entries] },
    },
    { name: "no-cycles", severity: "error", from: { path: "/src/" }, to: { circular: true } },
    {
      name: "declared-dependencies",
      severity: "error",
      from: { path: "/src/" },
      to: { couldNotResolve: true },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    exclude: { path: "/test/|/assembly/" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
      mainFields: ["module", "main", "types"],
    },
  },
};
