import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type CommandId, type CommandInfo } from '../core/api/commands.ts';

const LINE: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

/** The native menus: the window's commands, and what the system's own programs have. */
export function menuTemplate(platform: NodeJS.Platform, run: (command: CommandId) => void): Item[] {
  const commandsOf = (name: CommandInfo['menu']): Item[] =>
    (Object.entries(COMMANDS) as [CommandId, CommandInfo][])
      .filter(([, { menu }]) => menu === name)
      .map(([id, { title, shortcut }]) => ({
        id,
        label: title,
        accelerator: shortcut,
        // The page acts on its shortcuts, as in a browser, so the menu only shows them. macOS knows no such
        // option, but there the menu gets only those keys whose default the page has not prevented.
        registerAccelerator: false,
        click: () => run(id),
      }));
  const isMac = platform === 'darwin';
  const onMac = (...items: Item[]): Item[] => (isMac ? items : []);
  const elsewhere = (...items: Item[]): Item[] => (isMac ? [] : items);

  return [
    ...onMac({ role: 'appMenu' }),
    { label: '&File', submenu: [...commandsOf('File'), LINE, { role: isMac ? 'close' : 'quit' }] },
    {
      label: '&Edit',
      submenu: [
        ...roles('undo', 'redo'),
        LINE,
        ...roles('cut', 'copy', 'paste', 'selectAll'),
        LINE,
        ...commandsOf('Edit'),
      ],
    },
    {
      label: '&View',
      submenu: [
        ...commandsOf('View'),
        LINE,
        ...roles('zoomIn', 'zoomOut', 'resetZoom'),
        LINE,
        ...roles('togglefullscreen'),
      ],
    },
    { label: '&Study', submenu: commandsOf('Study') },
    ...onMac({ role: 'windowMenu' }),
    { label: '&Help', role: 'help', submenu: [...commandsOf('Help'), ...elsewhere(LINE, { role: 'about' })] },
  ];
}
