import { cutsToward, GRADING_RATIO, singularCorners } from './corners.ts';
import type { LayerChange, Mesh, MeshSymmetry } from './mesh.ts';

/** How the Legendre coefficients of a function fall off across one layer. */
export interface LayerDecay {
  /** The root mean square of what the two highest degrees hold, over the whole domain. */
  readonly tail: number;
  /** The factor from one degree to the next. */
  readonly rate: number;
  /** From −1 to 1: toward which side the roughness lies. Coefficients alternate in sign when it is the low side. */
  readonly lean: number;
}

export interface RefinementRequest {
  /** By layer, its part of the error, in any unit. */
  readonly indicators: ArrayLike<number>;
  /** By what factor the error should fall. */
  readonly reduction: number;
  /** The error goes as this power of the coefficients: 1 for a field, 2 for a weighted residual. */
  readonly power: number;
  readonly decay: readonly LayerDecay[];
  /** Those that the refinement must keep. */
  readonly symmetries: readonly MeshSymmetry[];
}

/** By dimension. An element's cost grows as order^(3·dimension), so beyond these it is cheaper to cut. */
const HIGHEST_ORDERS = [0, 16, 10, 6];
const LOWEST_ORDER = 3;
/** A layer whose coefficients fall more slowly than this gains more from a cut than from a higher order. */
const ROUGH_RATE = 0.65;
const LEANING = 0.6;
/** No one round asks for more, since the decay of a coarse function foretells little. */
const LARGEST_REDUCTION = 30;

/** The symmetries of the mesh under which a state's tails are unchanged, and which the problem may therefore have. */
export function symmetriesOf(mesh: Mesh, decay: readonly LayerDecay[]): MeshSymmetry[] {
  const total = decay.reduce((sum, { tail }) => sum + tail, 0);
  return mesh.symmetries.filter((images) => {
    const mismatch = images.reduce((sum, { layer }, own) => sum + Math.abs(decay[layer].tail - decay[own].tail), 0);
    return mismatch <= 0.02 * total + 1e-10;
  });
}

/** Raises the order of smooth layers and cuts rough ones, so that each is left with a like part of the error. */
export function refineMesh(mesh: Mesh, request: RefinementRequest): Mesh {
  const indicators = Array.from(request.indicators);
  const level = levelFor(indicators, Math.min(Math.max(request.reduction, 2), LARGEST_REDUCTION));
  const worstFirst = indicators.map((_, layer) => layer).sort((a, b) => indicators[b] - indicators[a]);
  const chosen = worstFirst.filter((layer, rank) => rank === 0 || indicators[layer] > 1.5 * level);
  const isChosen = new Set(chosen.flatMap((layer) => [...orbitOf(layer, request.symmetries).images.keys()]));
  const corners = singularCorners(mesh).filter(({ layers }) => layers.some(({ layer }) => isChosen.has(layer)));
  const worstCorner = Math.max(0, ...corners.flatMap(({ layers }) => layers.map(({ layer }) => indicators[layer])));
  // Each level divides the error of the strongest singularity, that of a crack, by the ratio.
  const changes = cutsToward(mesh, corners, worstCorner * GRADING_RATIO ** 1.5 > level ? 2 : 1);
  for (const layer of chosen) {
    if (changes.has(layer)) continue;
    const { images, ownMirror } = orbitOf(layer, request.symmetries);
    const { rate, lean } = request.decay[layer];
    const wanted = level > 0 ? (indicators[layer] / level) ** (1 / request.power) : 1;
    const change = changeFor(mesh, layer, wanted, rate, ownMirror ? 0 : lean);
    for (const [image, reversed] of images) changes.set(image, reversed ? mirrored(change) : change);
  }
  return mesh.refine(changes);
}

/** The level to which the indicators must be lowered for their sum to fall by `reduction`. */
function levelFor(indicators: readonly number[], reduction: number): number {
  const ascending = indicators.toSorted((a, b) => a - b);
  let allowed = ascending.reduce((sum, indicator) => sum + indicator, 0) / reduction;
  for (const [i, indicator] of ascending.entries()) {
    const level = allowed / (ascending.length - i);
    if (indicator >= level) return level;
    allowed -= indicator;
  }
  return 0;
}

/** `wanted` is the factor by which the layer's highest coefficients should fall. */
function changeFor(mesh: Mesh, layer: number, wanted: number, rate: number, lean: number): LayerChange {
  const order = mesh.orders[layer];
  const highest = HIGHEST_ORDERS[mesh.dimension];
  const increase = Math.min(4, Math.max(1, Math.round(Math.log(wanted) / -Math.log(Math.min(rate, 0.8)))));
  if (order <= LOWEST_ORDER || (rate < ROUGH_RATE && order < highest)) {
    return { cuts: [], orders: [Math.min(highest, order + (rate < ROUGH_RATE ? increase : 1))] };
  }
  const lowered = (fraction: number): number => Math.max(Math.min(order, 4), Math.ceil(fraction * order));
  if (Math.abs(lean) < LEANING || rate < ROUGH_RATE) return { cuts: [0.5], orders: [lowered(0.75), lowered(0.75)] };
  const towardLow = { cuts: [GRADING_RATIO], orders: [lowered(0.7), order] };
  return lean < 0 ? towardLow : mirrored(towardLow);
}

function mirrored({ cuts, orders }: LayerChange): LayerChange {
  return { cuts: cuts.map((cut) => 1 - cut).reverse(), orders: orders.toReversed() };
}

/** All images of a layer, each with whether it is reversed. */
function orbitOf(
  layer: number,
  symmetries: readonly MeshSymmetry[],
): { images: Map<number, boolean>; ownMirror: boolean } {
  const images = new Map([[layer, false]]);
  let ownMirror = false;
  for (const [member, reversed] of images) {
    for (const symmetry of symmetries) {
      const image = symmetry[member];
      const known = images.get(image.layer);
      if (known === undefined) images.set(image.layer, reversed !== image.reversed);
      else if (known !== (reversed !== image.reversed)) ownMirror = true;
    }
  }
  return { images, ownMirror };
}
