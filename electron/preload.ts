// All that the page gets of Electron. It runs in the sandbox, as CommonJS.
import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge } from '../core/api/protocol.ts';
import { CHANNELS } from './channels.ts';

const bridge: ShellBridge = {
  chooseFile: (purpose) => ipcRenderer.invoke(CHANNELS.chooseFile, purpose) as Promise<string | null>,
  chooseSavePath: (name, extensions) =>
    ipcRenderer.invoke(CHANNELS.chooseSavePath, name, extensions) as Promise<string | null>,
  // The event stays here, since it would hand the page ipcRenderer itself.
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_event, command: string) => listener(command)),
};

contextBridge.exposeInMainWorld('onsetShell', bridge);
