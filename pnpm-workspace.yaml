packages:
  - packages/*
  - bench
onlyBuiltDependencies: []
ignoredBuiltDependencies: [electron, esbuild, msgpackr-extract, rete]
confirmModulesPurge: false
