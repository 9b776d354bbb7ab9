export interface CommandInfo {
  readonly title: string;
  /** The native menu that lists it. */
  readonly menu: 'File' | 'Edit' | 'View' | 'Study' | 'Help';
  /** As Electron writes accelerators. */
  readonly shortcut?: string;
}

/** The commands of the window, which the native menus share. */
export const COMMANDS = {
  newModel: { title: 'New Model', menu: 'File', shortcut: 'CmdOrCtrl+Alt+N' },
  newProject: { title: 'New Project', menu: 'File' },
  open: { title: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O' },
  saveAs: { title: 'Save As…', menu: 'File', shortcut: 'CmdOrCtrl+S' },
  saveCopy: { title: 'Save a Copy…', menu: 'File' },
  exportPanel: { title: 'Export Panel…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+E' },
  newFigure: { title: 'Figure from the Open Panels', menu: 'File' },
  compact: { title: 'Compact Project', menu: 'File' },
  closeProject: { title: 'Close Project', menu: 'File' },
  undoDelete: { title: 'Undo Delete', menu: 'Edit' },
  editModel: { title: 'Edit Model', menu: 'Edit', shortcut: 'CmdOrCtrl+E' },
  gallery: { title: 'Gallery', menu: 'View', shortcut: 'CmdOrCtrl+G' },
  palette: { title: 'Find a Command…', menu: 'View', shortcut: 'CmdOrCtrl+K' },
  resetLayout: { title: 'Reset Layout', menu: 'View' },
  toggleTheme: { title: 'Switch Light and Dark', menu: 'View' },
  run: { title: 'Run Study', menu: 'Study', shortcut: 'CmdOrCtrl+Enter' },
  stop: { title: 'Stop', menu: 'Study', shortcut: 'CmdOrCtrl+.' },
  manual: { title: 'Manual', menu: 'Help', shortcut: 'F1' },
  shortcuts: { title: 'Keyboard Shortcuts', menu: 'Help' },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof COMMANDS;
