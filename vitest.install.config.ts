import { defineConfig } from "vitest/config";

// Apart from `npm test`, since each install from git builds the whole project afresh.
export default defineConfig({
  test: { include: ["test/install.check.ts"], testTimeout: 1_200_000, hookTimeout: 1_200_000 },
});
