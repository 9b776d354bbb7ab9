import type { FigureSource } from '../../figures/compose/source.ts';
import type { Project } from '../../project/project.ts';
import type { Views } from '../views/views.ts';

/** A panel's newer question may overtake a figure's, which still wants its answer. */
async function insisting<Answer>(ask: () => Promise<Answer | null>): Promise<Answer> {
  return (await ask()) ?? insisting(ask);
}

/** Figures get their data as the panels do, and share what those have computed. */
export function figureSourceOf(project: Project, views: Views): FigureSource {
  return {
    contents: () => project.info(),
    run: (id) => project.run(id),
    table: (id) => project.album.table(id),
    facts: (runId) => views.facts(project, runId),
    field: (state, request) => views.draw('field', project, state, request),
    sample: (state, request, points) => views.draw('sample', project, state, request, points),
    exact: (state, request, points) => views.draw('exact', project, state, request, points),
    streamlines: (state, request) => views.draw('streamlines', project, state, request),
    portrait: (state, variables) => views.portrait(project, state, variables),
    spectrum: (state) => insisting(() => views.spectrum(project, state)),
    pseudospectrum: (state, request) => insisting(() => views.pseudospectrum(project, state, request)),
  };
}
