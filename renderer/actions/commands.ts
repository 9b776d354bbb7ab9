import { COMMANDS, type CommandId, type CommandInfo } from '../../core/api/commands.ts';
import { announced } from '../client.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useTheme } from '../theme/useTheme.ts';
import type { MenuItem } from '../ui/menu.ts';
import { exportPanel, figureFromPanels } from './figures.ts';
import { closeProject, compact, newProject, open, saveAs, saveCopy } from './files.ts';
import { undoDelete } from './models.ts';
import { runCurrentStudy, stopRun } from './runs.ts';
import { shortcutLabel } from './shortcuts.ts';

interface Behaviour {
  readonly run: () => unknown;
  readonly when?: () => boolean;
}

const hasProject = (): boolean => useProject().info !== null;
const hasModel = (): boolean => useWorkspace().model !== undefined;
const showsPanels = (): boolean => !useWorkspace().showsGallery;
const isWritable = (): boolean => useProject().isWritable;

const BEHAVIOURS: Record<CommandId, Behaviour> = {
  newModel: { run: () => (useWorkspace().dialog = 'templates'), when: () => !hasProject() || isWritable() },
  newProject: { run: newProject },
  open: { run: open },
  saveAs: { run: saveAs, when: hasProject },
  saveCopy: { run: saveCopy, when: hasProject },
  exportPanel: { run: () => exportPanel(useDock().activeId()), when: showsPanels },
  newFigure: { run: figureFromPanels, when: () => showsPanels() && isWritable() },
  compact: { run: compact, when: isWritable },
  closeProject: { run: closeProject, when: hasProject },
  undoDelete: { run: undoDelete, when: () => Boolean(useProject().info?.undoable) },
  editModel: { run: () => useDock().edit(useWorkspace().model!.id), when: hasModel },
  gallery: { run: () => (useWorkspace().wantsGallery = !useWorkspace().showsGallery), when: hasProject },
  palette: { run: () => (useWorkspace().dialog = 'palette') },
  resetLayout: { run: () => useDock().reset(), when: hasProject },
  toggleTheme: { run: () => useTheme().toggle() },
  run: { run: runCurrentStudy, when: () => hasModel() && isWritable() },
  stop: {
    // The waiting ones first, or they would start.
    run: () => Promise.all(announced.jobs.value.toReversed().map(({ runId }) => stopRun(runId))),
    when: () => announced.jobs.value.length > 0,
  },
  manual: { run: () => (useWorkspace().dialog = 'manual') },
  shortcuts: { run: () => (useWorkspace().dialog = 'shortcuts') },
};

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];

export function commandItem(id: CommandId): MenuItem & Pick<CommandInfo, 'menu'> {
  const { title, menu, shortcut }: CommandInfo = COMMANDS[id];
  const { run, when } = BEHAVIOURS[id];
  return { title, menu, run, shortcut: shortcut && shortcutLabel(shortcut), disabled: when?.() === false };
}

export function runCommand(id: CommandId): void {
  const { run, disabled } = commandItem(id);
  if (!disabled && useWorkspace().fileRequest === null) void run();
}
