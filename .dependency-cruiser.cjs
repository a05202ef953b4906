const core = ["geometry", "engine", "registry"];
const nodes = ["nodes-domain", "nodes-patches", "nodes-models", "nodes-cad", "nodes-analysis", "nodes-io"];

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

module.exports = {
  forbidden: [
    ...Object.entries(arrows).map(([name, allowed]) => ({
      name: `${name}-imports`,
      severity: "error",
      from: { path: `^packages/${name}/src/` },
      to: { path: "^packages/", pathNot: `^packages/(${[name, ...allowed].join("|")})/` },
    })),
    {
      name: "cli-only-launches-desktop",
      severity: "error",
      from: { path: "^packages/cli/src/" },
      to: { path: "^packages/desktop/", pathNot: "^packages/desktop/src/launcher\\.ts$" },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: { path: "/src/" },
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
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
