import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { connect } from '../../core/api/client.ts';
import type { ShellBridge } from '../../core/api/protocol.ts';
import { sandbox } from '../build/sandbox.ts';
import { fakeElectron } from './fake.ts';

/** The time-out only catches a hang. */
export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

/** Runs the shell's entry against a fake Electron that is not yet ready. */
export async function load(args: string[] = [], { isFirstInstance = true, isPackaged = true } = {}) {
  const electron = fakeElectron({ isFirstInstance });
  vi.stubEnv('ONSET_HOME', sandbox());
  vi.resetModules();
  vi.doMock('electron', () => electron.module);
  const { argv } = process;
  onTestFinished(async () => {
    Object.assign(process, { argv, defaultApp: undefined });
    vi.unstubAllEnvs();
    for (const core of electron.cores) {
      if (core.removeAllListeners('exit').kill('SIGKILL')) await once(core, 'exit');
    }
  });
  Object.assign(process, { argv: ['onset', ...args], defaultApp: isPackaged ? undefined : true });
  await import('../../electron/main.ts');
  return electron;
}

/** Makes Electron ready, and stands in for the page that the window loads. */
export async function show(electron: Awaited<ReturnType<typeof load>>) {
  electron.becomeReady();
  await eventually(() => electron.windows[0].url);
  await import('../../electron/preload.ts');
  const [window] = electron.windows;
  const core = connect(window.url);
  onTestFinished(core.disconnect);

  /** Presses this button of the next message box, and gives the box's words. */
  function answer(button: string): Promise<string> {
    return new Promise((resolve, reject) => {
      electron.dialog.showMessageBox.mockImplementationOnce((_, { message, detail, buttons = ['OK'] }) => {
        if (buttons.includes(button)) resolve(`${message}\n${detail}`);
        else reject(new Error(`"${message}" has no button ${button}.`));
        return Promise.resolve({ response: buttons.indexOf(button) });
      });
    });
  }

  return { ...electron, window, core, answer, bridge: electron.exposed.onsetShell as ShellBridge };
}

export const launch = async (...options: Parameters<typeof load>) => show(await load(...options));
