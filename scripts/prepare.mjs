// npm runs this before it packs us, and when it installs us from git.
import { execSync } from "node:child_process";
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;

/**
 * To install from git, npm first runs itself inside a temporary clone. With `-g`, that inner run links the
 * clone into the global folder, and the outer run would unpack through the link, into a folder that it deletes.
 */
function replaceLinkToClone() {
  const lib = process.platform === "win32" ? "" : "lib";
  const installed = join(env.npm_config_global_prefix ?? "", lib, "node_modules", "ribbonflow");
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (env._PACOTE_NO_PREPARE_ && env.npm_command === "install") replaceLinkToClone();
// pnpm runs this too, as part of the build below.
else if (!env.npm_config_user_agent?.startsWith("pnpm"))
  execSync("npm run --silent build:package", { stdio: "inherit" });
