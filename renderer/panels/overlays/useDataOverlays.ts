import { computed, type Ref } from 'vue';
import type { Key } from '../../../core/figures/chart/marks.ts';
import type { Scene } from '../../../core/figures/chart/scene.ts';
import type { Overlay } from '../../../core/figures/figure.ts';
import { MOST_SYMBOLS, overlayMarks, withOverlays } from '../../../core/figures/plots/overlay.ts';
import { useOverlays } from '../../stores/overlays.ts';
import { useProject } from '../../stores/project.ts';
import { guessColumns } from './columns.ts';

/** Data belong to a model's axes, and show wherever those do. */
interface Axes {
  readonly modelId: number;
  readonly x: string;
  readonly y: readonly string[];
}

export interface DataOverlays {
  readonly overlays: Ref<readonly Overlay[]>;
  readonly keys: Readonly<Ref<readonly Key[]>>;
  add(tableId: number): Promise<void>;
  drawnOver(scene: Scene): Scene;
}

export function useDataOverlays(axes: () => Axes | null | undefined): DataOverlays {
  const [project, store] = [useProject(), useOverlays()];
  const place = computed(() => JSON.stringify(axes() ?? null));
  const placed = computed(() => store.placements[place.value] ?? []);
  const isThere = ({ tableId }: Overlay): boolean => project.info?.tables.some(({ id }) => id === tableId) ?? false;

  /** Those of a deleted table wait, in case it is brought back. */
  const overlays = computed({
    get: (): readonly Overlay[] => placed.value.filter(isThere),
    set: (shown) => {
      const waiting = placed.value.filter((overlay) => !isThere(overlay));
      store.placements = { ...store.placements, [place.value]: [...shown, ...waiting] };
    },
  });
  const drawn = computed(() =>
    overlays.value.flatMap((overlay, index) => {
      const table = store.table(overlay.tableId);
      return table ? [overlayMarks(table, overlay, index)] : [];
    }),
  );

  async function add(tableId: number): Promise<void> {
    const { columns } = await store.load(tableId);
    const names = columns.map(({ name }) => name);
    const joined = columns[0].values.length > MOST_SYMBOLS;
    const { x = '', y = [] } = axes() ?? {};
    const label = project.info?.tables.find(({ id }) => id === tableId)?.name;
    overlays.value = [...overlays.value, { tableId, ...guessColumns(names, x, y), label, joined }];
  }

  return {
    overlays,
    keys: computed(() => drawn.value.map(({ key }) => key)),
    add,
    drawnOver: (scene) =>
      drawn.value.length > 0
        ? withOverlays(
            scene,
            drawn.value.flatMap(({ marks }) => marks),
          )
        : scene,
  };
}
