import { FileDown, Text } from 'lucide-vue-next';
import type { ExportRequest } from '../../core/api/protocol.ts';
import { SHAPE_NAMES } from '../../core/figures/field/shapes.ts';
import type { RunChoice } from '../../core/figures/figure.ts';
import type { ModelFacts } from '../../core/studies/views/types.ts';
import { core } from '../client.ts';
import { isSimulation } from '../results/kinds.ts';
import { shapesOf } from '../results/shapes.ts';
import { useExporting } from '../stores/exporting.ts';
import { useProject } from '../stores/project.ts';
import type { Selection } from '../stores/selection.ts';
import { useToasts } from '../stores/toasts.ts';
import type { MenuItem } from '../ui/menu.ts';
import { chooseDestination } from './files.ts';

/** As "lid-driven-cavity-steady-H1": LaTeX and shells take it without quotes. */
export function fileStem({ modelId, study }: RunChoice, key = ''): string {
  const words = [
    useProject().model(modelId)?.name.toLowerCase(),
    study,
    key.replace('#-', 'step m').replace('#', 'step'),
  ];
  return (words.join(' ').match(/[\p{L}\p{N}_]+/gu) ?? ['onset']).join('-');
}

/** Asks where, and writes. False if the user thought better of it; a failure is thrown. */
export async function exportFile(
  request: ExportRequest,
  name: string,
  extensions: readonly string[],
): Promise<boolean> {
  const choice = await chooseDestination('Export', name, extensions);
  if (choice === null) return false;
  const { warnings } = await core.exportTo(request, choice.path, choice.overwrite);
  useToasts().show([`Exported ${choice.path}.`, ...warnings].join('\n'), warnings.length > 0 ? 'warning' : 'note');
  return true;
}

function item(title: string, request: ExportRequest, name: string, extensions: readonly string[]): MenuItem {
  return { title, icon: FileDown, run: () => useToasts().attempt(() => exportFile(request, name, extensions)) };
}

/** What can be written of a run as a whole. */
export function runExports(runId: number): MenuItem[] {
  const run = useProject().summary(runId);
  if (run === null || run.status === 'queued') return [];
  const stem = fileStem(run);
  const table = item('Table as LaTeX…', { what: 'table', runId }, `${stem}-table.tex`, ['tex', 'csv']);
  const branches = [
    item('Branch as CSV…', { what: 'branches', runId }, `${stem}.csv`, ['csv']),
    item('Branch for AUTO…', { what: 'branches', runId }, `b.${stem}`, []),
  ];
  return [
    table,
    ...(run.kind === 'branch' ? branches : []),
    { title: 'Methods Paragraph', icon: Text, run: () => (useExporting().methodsOf = runId) },
  ];
}

/** What can be written of a state, and of the disturbances that go with it. */
export function stateExports({ runId, key, mode }: Selection, facts: ModelFacts): MenuItem[] {
  const run = useProject().summary(runId);
  if (run === null || isSimulation(run)) return [];
  const [state, stem] = [{ runId, key }, fileStem(run, key)];
  const formats = facts.axes.length > 0 ? ['vtu', 'csv'] : ['csv'];
  const [extension, format] = [formats[0], formats[0].toUpperCase()];
  return [
    ...(facts.fields.length > 0
      ? [item(`State as ${format}…`, { what: 'state', state }, `${stem}.${extension}`, formats)]
      : []),
    ...shapesOf({ runId, key, mode }).map((shape) =>
      item(
        `${SHAPE_NAMES[shape]} as ${format}…`,
        { what: 'state', state, mode, shape },
        `${stem}-${shape}.${extension}`,
        formats,
      ),
    ),
    item('Jacobian as Matrix Market…', { what: 'jacobian', state }, `${stem}-jacobian.mtx`, ['mtx']),
    item('Mass Matrix as Matrix Market…', { what: 'mass', state }, `${stem}-mass.mtx`, ['mtx']),
  ];
}
