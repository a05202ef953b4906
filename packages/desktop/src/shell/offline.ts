import type { App, Session } from "electron";

/** Whether a request would go to any server but the host at this address. */
export function leavesHost(url: string, address: string): boolean {
  const { protocol, host } = new URL(url);
  return /^(http|ws)s?:$/.test(protocol) && host !== new URL(address).host;
}

/** For before the app is ready. Chromium's own services pass by a session's filter, but not by its resolver. */
export function keepOffline(app: App): void {
  app.commandLine.appendSwitch("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
  app.commandLine.appendSwitch("no-proxy-server");
  // A session fetches a dictionary for each of its languages, even if no window checks spelling.
  app.on("session-created", (session) => {
    session.setSpellCheckerLanguages([]);
    session.setSpellCheckerEnabled(false);
  });
}

export const confineToHost = (session: Session, address: string): void =>
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: leavesHost(url, address) }));
