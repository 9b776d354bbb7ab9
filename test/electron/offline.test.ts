import { expect, test, vi } from 'vitest';
import { load, show } from './launch.ts';

test('Chromium is cut off before it starts, fetches no dictionary, and reaches the core alone', async () => {
  const electron = await load();
  const switches = Object.fromEntries(electron.app.commandLine.appendSwitch.mock.calls as [string, string][]);
  expect(switches['host-resolver-rules']).toBe('MAP * ~NOTFOUND, EXCLUDE 127.0.0.1');
  expect(Object.keys(switches)).toEqual(expect.arrayContaining(['no-proxy-server', 'disable-background-networking']));

  const { window } = await show(electron);
  const { session } = window.webContents;
  expect(window.options.webPreferences).toMatchObject({ spellcheck: false });
  expect(session.setSpellCheckerEnabled).toHaveBeenCalledExactlyOnceWith(false);
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledExactlyOnceWith([]);

  const isCancelled = (url: string) => {
    const answer = vi.fn();
    session.webRequest.onBeforeRequest.mock.lastCall![0]({ url }, answer);
    return answer.mock.lastCall![0].cancel as boolean;
  };
  const { origin } = new URL(window.url);
  const own = [window.url, window.url.replace('http', 'ws'), `blob:${origin}/1`, 'data:,'];
  const others = ['https://example.org/', 'wss://example.org/', `${origin}@example.org/`, 'http://127.0.0.1:1/'];
  expect([...own, ...others].filter(isCancelled)).toEqual(others);
});
