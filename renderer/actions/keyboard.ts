import { COMMANDS, type CommandInfo } from '../../core/api/commands.ts';
import { shell } from '../shell.ts';
import { useSelection } from '../stores/selection.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { COMMAND_IDS, runCommand } from './commands.ts';
import { matches } from './shortcuts.ts';
import { walkSelection } from './walking.ts';

/** Keys that act wherever no control needs them. */
export const PLAIN_KEYS = [
  { shortcut: 'ArrowRight', title: 'Next state on the branch', run: () => walkSelection(1, 'step') },
  { shortcut: 'ArrowLeft', title: 'Previous state', run: () => walkSelection(-1, 'step') },
  { shortcut: 'Shift+ArrowRight', title: 'Next special point', run: () => walkSelection(1, 'point') },
  { shortcut: 'Shift+ArrowLeft', title: 'Previous special point', run: () => walkSelection(-1, 'point') },
  { shortcut: 'Home', title: 'Start of the branch', run: () => walkSelection(-1, 'end') },
  { shortcut: 'End', title: 'End of the branch', run: () => walkSelection(1, 'end') },
  { shortcut: 'Escape', title: 'From a mode back to the state', run: leaveMode },
  { shortcut: 'CmdOrCtrl+Z', title: 'Undo Delete', run: () => runCommand('undoDelete') },
] as const;

const TAKES_KEYS = 'input, textarea, select, [contenteditable], [role=dialog], [role=menu], [role=separator]';

function leaveMode(): void {
  if (useSelection().current?.mode) useSelection().selectMode(null);
}

function onPlainKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || (event.target instanceof Element && event.target.closest(TAKES_KEYS))) return;
  const workspace = useWorkspace();
  if (workspace.showsGallery) {
    if (event.key === 'Escape') workspace.wantsGallery = false;
    return;
  }
  const binding = PLAIN_KEYS.find(({ shortcut }) => matches(event, shortcut));
  if (binding === undefined) return;
  event.preventDefault();
  binding.run();
}

function onCommandKey(event: KeyboardEvent): void {
  const id = COMMAND_IDS.find((each) => {
    const { shortcut }: CommandInfo = COMMANDS[each];
    return shortcut !== undefined && matches(event, shortcut);
  });
  if (id === undefined) return;
  // This also keeps the key from the native menu, so that the command runs once.
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) runCommand(id);
}

export function listenForCommands(): void {
  window.addEventListener('keydown', onCommandKey, { capture: true });
  window.addEventListener('keydown', onPlainKey);
  shell?.onCommand((command) => {
    const id = COMMAND_IDS.find((each) => each === command);
    if (id) runCommand(id);
  });
}
