import { createRequire } from "node:module";
import type { Browser, Page } from "../packages/desktop/node_modules/playwright-core";
import { lacks, programPath } from "./needs";

const CHROMIUM = programPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

export type { Browser, Page };

export const lacksChromium = () => lacks("Chromium on the PATH", CHROMIUM);

/** Headless Chromium with software WebGL, for pages that a test serves on 127.0.0.1. Close it after use. */
export function launchChromium(): Promise<Browser> {
  // Tests and benchmarks both run from the root, which does not itself depend on playwright-core.
  const { chromium } = createRequire(`${process.cwd()}/packages/desktop/`)("playwright-core");
  return chromium.launch({
    executablePath: CHROMIUM,
    // Chromium's sandbox cannot start as root; only then does playwright pass --no-sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
    ],
  });
}
