/** Onset makes no network request, and neither may the Chromium inside Electron on its own account. */
import { app, type Session } from 'electron';

const NETWORK = /^(https?|wss?|ftp):/;

/** To be called before the application is ready. */
export function cutChromiumOff(): void {
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1');
  // A proxy would resolve names in Chromium's place, and looking for one is a request already.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('disable-component-update');
}

/** Lets the session reach the core at `home`, and nothing else. */
export function keepOffline(session: Session, home: () => string): void {
  // It would download dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: NETWORK.test(url) && URL.parse(url)?.host !== new URL(home()).host });
  });
}
