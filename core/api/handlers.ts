import { availableParallelism } from 'node:os';
import manifest from '../../package.json' with { type: 'json' };
import type { Exporter } from '../jobs/exports/exporter.ts';
import type { Views } from '../jobs/views/views.ts';
import type { Handlers } from './arguments.ts';
import { examplePath, listExamples } from './examples.ts';
import { absolute, attachmentName, readAttachment, readModelSource, readTable } from './files.ts';
import { listFolder } from './folders.ts';
import type { Home } from './home.ts';
import { destination, type Session } from './session.ts';

export function createHandlers(home: Home, session: Session, views: Views, exporter: Exporter): Handlers {
  /** Pages hear of a change before its call returns, so they already know any id that it gives. */
  const announcing =
    <Args extends unknown[], Answer>(change: (...args: Args) => Answer | Promise<Answer>) =>
    async (...args: Args): Promise<Answer> => {
      try {
        return await change(...args);
      } finally {
        session.flush();
      }
    };

  return {
    about: async () => ({ version: manifest.version, kernels: await views.kernels(), threads: availableParallelism() }),
    examples: listExamples,
    recentProjects: () => home.recent(),
    listFolder,

    project: () => session.info(),
    createProject: announcing((path) => session.create(path)),
    openFile: announcing(async (path) => {
      const info = await session.openFile(path);
      void views.rehearse(() => session.project);
      return info;
    }),
    saveProjectAs: announcing((path, overwrite) => session.saveAs(path, overwrite)),
    saveCopy: (path, overwrite) => session.project.saveCopy(...destination(path, overwrite)),
    compactProject: announcing(() => session.project.compact()),
    closeProject: announcing(() => session.closeProject()),
    saveLayout: (layout) => session.project.saveLayout(layout),

    addModel: announcing((name, text) => session.addModel({ name, text, files: new Map() })),
    addExample: announcing(async (id) => session.addModel(await readModelSource(examplePath(id)))),
    updateModel: announcing((id, changes) => session.project.updateModel(id, changes)),
    duplicateModel: announcing((id) => session.project.duplicateModel(id)),
    attachFile: announcing(async (modelId, given) => {
      const { project } = session;
      const path = absolute(given);
      project.attachFile(modelId, attachmentName(project.model(modelId).text, path), await readAttachment(path));
    }),
    deleteModel: announcing((id) => session.project.deleteModel(id)),
    deleteRun: announcing((id) => session.project.deleteRun(id)),
    undoDelete: announcing(() => session.project.undoDelete()),
    setRunNotes: announcing((id, notes) => session.project.setRunNotes(id, notes)),
    outline: (modelId, text) => views.outline(text, session.project.modelFiles(modelId)),

    startRun: announcing((modelId, study) => session.queue.startRun(modelId, study)),
    stopRun: announcing((id) => session.queue.stopRun(id)),
    resumeRun: announcing((id) => session.queue.resumeRun(id)),
    jobs: () => session.jobs(),
    run: (id) => session.project.run(id),

    facts: (runId) => views.facts(session.project, runId),
    offers: (state) => views.offers(session.project, state),
    field: (state, request) => views.draw('field', session.project, state, request),
    sample: (state, request, points) => views.draw('sample', session.project, state, request, points),
    streamlines: (state, request) => views.draw('streamlines', session.project, state, request),
    portrait: (state, variables) => views.portrait(session.project, state, variables),
    spectrum: (state) => views.spectrum(session.project, state),
    sensitivity: (state, target) => views.sensitivity(session.project, state, target),
    pseudospectrum: (state, request) => views.pseudospectrum(session.project, state, request),

    addFigure: announcing((name, figure) => session.project.album.addFigure(name, figure)),
    updateFigure: announcing((id, changes) => session.project.album.updateFigure(id, changes)),
    deleteFigure: announcing((id) => session.project.album.deleteFigure(id)),
    importTable: announcing(async (path) => {
      const { project } = session;
      const { name, table } = await readTable(absolute(path));
      return project.album.addTable(name, table);
    }),
    table: (id) => session.project.album.table(id),
    deleteTable: announcing((id) => session.project.album.deleteTable(id)),
    previewFigure: (figure) => exporter.preview(session.project, figure),
    methods: (runId) => exporter.methods(session.project, runId),
    exportTo: async (request, path, overwrite) => ({
      warnings: await exporter.write(session.project, request, absolute(path), { overwrite }),
    }),
  };
}
