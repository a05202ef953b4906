import { chmodSync, existsSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder, until } from "../../../test-support/command";
import { Invitations } from "../src/host/invitations";

/** A folder with programs that only note their arguments. */
function folderWith(...programs: string[]) {
  const folder = scratchFolder();
  for (const name of programs) {
    folder.write(name, '#!/bin/sh\necho "$@" > heard.tmp && mv heard.tmp heard\n');
    chmodSync(folder.path(name), 0o755);
  }
  return folder;
}

it("ELECTRON_OVERRIDE_DIST_PATH names the Electron to start, though none was downloaded", async () => {
  const folder = folderWith("own/electron");
  const { child, output } = folder.start("studio a.gbs", {
    env: { ELECTRON_OVERRIDE_DIST_PATH: folder.path("own"), PATH: "/bin" },
  });
  await until(() => child.exitCode !== null);
  expect(child.exitCode, output.stderr).toBe(0);
  expect(folder.text("heard")).toMatch(/studio-shell\.js --port=0 .*a\.gbs\n$/);
});

describe("the browser's command line", () => {
  it("has no token, but a code that leads to it once", async () => {
    const folder = folderWith("bin/xdg-open", "bin/open");
    const env = {
      PATH: folder.path("bin") + delimiter + process.env.PATH,
      ELECTRON_OVERRIDE_DIST_PATH: folder.path("none"),
    };
    const { output } = folder.start("studio", { env });
    await until(
      () => existsSync(folder.path("heard")) && output.stdout && output.stderr.includes("this address"),
    );
    expect(output.stderr).toContain("ELECTRON_OVERRIDE_DIST_PATH");
    const [address, given] = [output.stdout.trim(), folder.text("heard").trim()];
    expect(given).not.toContain(new URL(address).pathname.slice(1, -1));

    expect(await fetch(given)).toMatchObject({ status: 200, url: address });
    const again = await fetch(given);
    expect([again.status, await again.text()]).toEqual([403, expect.stringContaining("works once")]);
  });

  it("holds a code that expires unused", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const invitations = new Invitations();
    const [early, late] = [invitations.issue(), invitations.issue()];
    expect([invitations.redeem("guess"), invitations.redeem(early)]).toEqual([false, true]);
    vi.advanceTimersByTime(121_000);
    expect(invitations.redeem(late)).toBe(false);
  });
});
