import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
    // Generous, since no test measures speed and machines may be busy.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Importing Electron from plain Node would otherwise download its binary.
    env: { ELECTRON_OVERRIDE_DIST_PATH: "/no-electron-in-tests" },
  },
});
