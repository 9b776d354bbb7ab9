import type { ShellBridge } from '../core/api/protocol.ts';

/** Present in Electron, which has menus and file dialogs of its own. */
export const shell = (window as { onsetShell?: ShellBridge }).onsetShell;
