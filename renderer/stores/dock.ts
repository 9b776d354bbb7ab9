import type { AddPanelPositionOptions, DockviewApi, IDockviewPanel, SerializedDockview } from 'dockview-vue';
import { defineStore } from 'pinia';
import { nextTick, ref, shallowRef, watch } from 'vue';
import type { FigurePanel } from '../../core/figures/figure.ts';
import { core } from '../client.ts';
import { PANELS, VIEW_KINDS, type PanelKind, type PanelParameters } from '../dock/panels.ts';
import { keepProportions } from '../dock/proportions.ts';
import { useOffers } from './offers.ts';
import { useOverlays, type Placements } from './overlays.ts';
import { useProject } from './project.ts';
import { useSelection, type Selection } from './selection.ts';
import { useWorkspace } from './workspace.ts';

type Pins = Readonly<Record<string, Selection | undefined>>;

interface Layout {
  readonly dock: SerializedDockview;
  readonly pins: Pins;
  readonly selection: Selection | null;
  readonly isFollowing: boolean;
  readonly overlays?: Placements;
}

const SAVE_DELAY_MS = 600;

const parametersOf = (panel: IDockviewPanel): PanelParameters => panel.params as PanelParameters;
const isView = (panel: IDockviewPanel): boolean => VIEW_KINDS.includes(parametersOf(panel).kind);

/** The panels in the centre. Their layout, their pins and overlays and the selection are kept in the project. */
export const useDock = defineStore('dock', () => {
  const project = useProject();
  const selection = useSelection();
  const workspace = useWorkspace();
  const overlays = useOverlays();
  /** The state that a panel is held at, by the panel's id. */
  const pins = shallowRef<Pins>({});
  /** A figure fills the centre. */
  const isComposing = ref(false);
  let api: DockviewApi | null = null;
  let attached = Promise.withResolvers<void>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function create(params: PanelParameters, position?: AddPanelPositionOptions): IDockviewPanel | undefined {
    const { title } = PANELS[params.kind];
    return api?.addPanel({ id: crypto.randomUUID(), component: 'host', title, params, ...(position && { position }) });
  }

  function reset(): void {
    api?.clear();
    pins.value = {};
    const diagram = create({ kind: 'diagram' });
    if (diagram === undefined) return;
    const spectrum = create({ kind: 'spectrum' }, { referencePanel: diagram, direction: 'below' })!;
    create({ kind: 'field' }, { referencePanel: diagram, direction: 'right' });
    create({ kind: 'pseudospectrum' }, { referencePanel: spectrum, direction: 'right' });
    diagram.api.setActive();
  }

  async function save(): Promise<void> {
    clearTimeout(timer);
    if (api === null || !project.isWritable) return;
    const isFollowing = selection.followedRun !== null;
    const layout: Layout = {
      dock: api.toJSON(),
      pins: pins.value,
      selection: selection.current,
      isFollowing,
      overlays: overlays.placements,
    };
    // A layout is not worth a complaint: whatever stops this stops the results too, and they say so.
    await core.saveLayout(JSON.stringify(layout)).catch(() => {});
  }

  function saveSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void save(), SAVE_DELAY_MS);
  }

  /** Throws if the layout is damaged, or has panels that this version lacks. */
  function restore(dock: DockviewApi, layout: Layout): void {
    const kinds = Object.values(layout.dock.panels).map(({ params }) => String(params?.kind));
    if (!kinds.every((kind) => Object.hasOwn(PANELS, kind))) throw new Error('Unknown panel');
    dock.fromJSON(layout.dock);
    pins.value = { ...layout.pins };
    overlays.placements = { ...layout.overlays };
    const { runId, key } = layout.selection ?? {};
    if (!runId || typeof key !== 'string' || !project.summary(runId)) return;
    if (layout.isFollowing) selection.follow(runId);
    else selection.select({ runId, key });
  }

  function attach(dock: DockviewApi): void {
    api = dock;
    try {
      restore(dock, JSON.parse(project.info?.layout ?? '') as Layout);
    } catch {
      reset();
    }
    const run = project.info?.runs.at(-1);
    if (selection.current === null && run) selection.follow(run.id);
    attached.resolve();
    keepProportions(dock);
    dock.onDidLayoutChange(saveSoon);
    const noteComposing = (): void => {
      const panel = dock.groups.find((group) => group.api.isMaximized())?.activePanel;
      isComposing.value = panel !== undefined && parametersOf(panel).kind === 'composer';
    };
    noteComposing();
    dock.onDidMaximizedGroupChange(noteComposing);
    dock.onDidActivePanelChange(noteComposing);
    dock.onDidActivePanelChange(() => {
      const modelId = dock.activePanel && parametersOf(dock.activePanel).modelId;
      if (modelId && workspace.target?.modelId !== modelId) workspace.target = { modelId };
    });
  }

  function detach(): void {
    clearTimeout(timer);
    api = null;
    isComposing.value = false;
    attached = Promise.withResolvers();
  }

  /** A second panel of a kind goes beside the first, to compare. */
  function add(kind: PanelKind): void {
    const referencePanel = api?.panels.find((panel) => parametersOf(panel).kind === kind);
    if (referencePanel === undefined) return reveal(kind);
    api?.exitMaximizedGroup();
    create({ kind }, { referencePanel, direction: 'right' });
  }

  /** Brings a panel of that kind to the front. A new one joins the last group. */
  function reveal(kind: PanelKind): void {
    const panel = api?.panels.find((each) => parametersOf(each).kind === kind);
    const referenceGroup = api?.groups.at(-1);
    api?.exitMaximizedGroup();
    if (panel) panel.api.setActive();
    else create({ kind }, referenceGroup && { referenceGroup });
  }

  /** A model or a figure that shares its place with other panels fills the centre until results are wanted. */
  async function open(params: PanelParameters): Promise<void> {
    workspace.wantsGallery = false;
    // The model may have come with a new project, and so with a new dock.
    await nextTick();
    await attached.promise;
    const referenceGroup = api?.groups.at(0);
    const holdsIt = ({ modelId, figureId }: PanelParameters): boolean =>
      modelId === params.modelId && figureId === params.figureId;
    const panel =
      api?.panels.find((each) => holdsIt(parametersOf(each))) ?? create(params, referenceGroup && { referenceGroup });
    panel?.api.setActive();
    if (panel && panel.group.panels.length > 1) panel.api.maximize();
  }

  const edit = (modelId: number): Promise<void> => open({ kind: 'editor', modelId });
  const compose = (figureId: number): Promise<void> => open({ kind: 'composer', figureId });

  /** Uncovers the panels that a model or a figure hides. */
  function showResults(): void {
    const group = api?.groups.find(({ activePanel }) => activePanel && !isView(activePanel));
    if (!group?.api.isMaximized()) return;
    group.api.exitMaximized();
    group.panels.find(isView)?.api.setActive();
  }

  /** What the panels show, in reading order. */
  function offered({ inFront = false } = {}): FigurePanel[] {
    const boxOf = (panel: IDockviewPanel): DOMRect => panel.group.element.getBoundingClientRect();
    return (api?.panels ?? [])
      .filter((panel) => !inFront || panel.api.isVisible)
      .sort((a, b) => boxOf(a).top - boxOf(b).top || boxOf(a).left - boxOf(b).left)
      .flatMap(({ id }) => useOffers().of(id));
  }

  function isOrphan(panel: IDockviewPanel): boolean {
    const { modelId, figureId } = parametersOf(panel);
    return (modelId !== undefined && !project.model(modelId)) || (figureId !== undefined && !project.figure(figureId));
  }

  function togglePin(id: string): void {
    pins.value = { ...pins.value, [id]: pinOf(id) ? undefined : (selection.current ?? undefined) };
  }

  /** The pin of a deleted run is void, and holds again if the run is brought back. */
  function pinOf(id: string): Selection | undefined {
    const pin = pins.value[id];
    return pin && project.summary(pin.runId) ? pin : undefined;
  }

  watch([pins, () => selection.current, () => overlays.placements], saveSoon);
  watch(
    () => project.info,
    () => {
      const orphans = api?.panels.filter(isOrphan);
      if (orphans?.some((panel) => panel.api.isMaximized())) api?.exitMaximizedGroup();
      orphans?.forEach((panel) => panel.api.close());
    },
    { flush: 'post' },
  );

  const activeId = (): string | undefined => api?.activePanel?.id;

  return {
    isComposing,
    attach,
    detach,
    save,
    reset,
    add,
    reveal,
    edit,
    compose,
    showResults,
    offered,
    activeId,
    togglePin,
    pinOf,
  };
});
