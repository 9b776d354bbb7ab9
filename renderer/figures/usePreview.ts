import type { Figure } from '../../core/figures/figure.ts';
import type { Preview } from '../../core/jobs/exports/request.ts';
import { core } from '../client.ts';
import { useLatest, type Latest } from '../composables/useLatest.ts';
import { useProject } from '../stores/project.ts';
import { runsOf } from './words.ts';

/** The figure as it prints. It is drawn again when a run of its studies begins, finds a point, ends or goes. */
export function usePreview(source: () => Figure | null): Latest<Preview> {
  const project = useProject();

  function versionOf({ panels }: Figure): unknown {
    const choices = panels.flatMap(({ plot }) => runsOf(plot));
    const runs = project.info?.runs.filter((run) =>
      choices.some(({ modelId, study }) => run.modelId === modelId && run.study === study),
    );
    return [
      runs?.map(({ id, status, outdated, points }) => [id, status, outdated, points.length]),
      project.info?.tables.map(({ id }) => id),
    ];
  }

  return useLatest(
    () => {
      const figure = source();
      return figure?.panels.length ? { figure, version: versionOf(figure) } : null;
    },
    ({ figure }) => core.previewFigure(figure),
  );
}
