// Runs the pinned pnpm with the given arguments, on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { packageManager } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

// When npm installs us from git, its own settings must not steer pnpm.
const NPM_SETTING = /^npm_config_(global|location|prefix|omit|include|production|only|dry_run)$/i;
const inherited = Object.entries(process.env).filter(([name]) => !NPM_SETTING.test(name));

const { status } = spawnSync("npx", ["--yes", "--prefer-offline", packageManager, ...process.argv.slice(2)], {
  stdio: ["ignore", process.stderr, process.stderr],
  shell: process.platform === "win32",
  env: {
    ...Object.fromEntries(inherited),
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    npm_config_update_notifier: "false",
  },
});
process.exit(status ?? 1);
