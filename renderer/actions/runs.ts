import type { Example } from '../../core/api/protocol.ts';
import type { Offer } from '../../core/studies/views/types.ts';
import { core } from '../client.ts';
import { useDock } from '../stores/dock.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import { useToasts } from '../stores/toasts.ts';
import { useWorkspace } from '../stores/workspace.ts';

/** Shows a run's newest state for as long as it goes on, and then its main one. */
export function showRun(runId: number): void {
  useSelection().follow(runId);
  useWorkspace().wantsGallery = false;
  useDock().showResults();
}

export async function runStudy(modelId: number, study: string): Promise<void> {
  await useDrafts().flush();
  await useToasts().attempt(async () => showRun(await core.startRun(modelId, study)));
}

/** The study last chosen in the tree or shown in the panels, or else the model's first. */
export async function runCurrentStudy(): Promise<void> {
  await useDrafts().flush();
  const { model, target } = useWorkspace();
  if (model === undefined) return;
  await useToasts().attempt(async () => {
    const { studies, fault } = await core.outline(model.id, model.text);
    const study = studies.find(({ name }) => name === target?.study) ?? studies.at(0);
    if (study === undefined) throw new Error(fault?.message ?? 'This model has no study yet. Add one in the editor.');
    await runStudy(model.id, study.name);
  });
}

export async function runExample(example: Example): Promise<void> {
  await useToasts().attempt(async () => runStudy(await core.addExample(example.id), example.study));
}

export async function stopRun(runId: number): Promise<void> {
  await useToasts().attempt(() => core.stopRun(runId));
}

export async function resumeRun(runId: number): Promise<void> {
  await useToasts().attempt(async () => {
    await core.resumeRun(runId);
    showRun(runId);
  });
}

/** Writes the study into the model's text, so that whatever was clicked can be run again. */
export async function takeOffer(runId: number, offer: Offer): Promise<void> {
  await useToasts().attempt(async () => {
    const { withStudy } = await import('../editor/document.ts');
    await useDrafts().flush();
    const project = useProject();
    const run = project.summary(runId);
    const model = run && project.model(run.modelId);
    if (!model) return;
    const { text, name } = withStudy(model.text, offer.name, offer.study);
    await core.updateModel(model.id, { text });
    await runStudy(model.id, name);
  });
}
