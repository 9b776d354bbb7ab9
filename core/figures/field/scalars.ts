import type { FieldView, Samples } from '../../studies/views/types.ts';

export type Component = Samples['components'][number];

/** What to show of a vector: the index of a component, or its length. */
export type Part = number | 'magnitude';

/** A mode counts as real if its imaginary part stays below this share of its real part. */
const REAL = 1e-4;

function peakOf(values: Float32Array = new Float32Array()): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > peak) peak = Math.abs(values[i]);
  return peak;
}

export function isComplex({ components }: Samples): boolean {
  const peak = Math.max(...components.map(({ imaginary }) => peakOf(imaginary)));
  return peak > 0 && peak > REAL * Math.max(...components.map(({ values }) => peakOf(values)));
}

/** Samples that play have an imaginary part, if only one of zeros as in a standing wave; others have none. */
export function phased<T extends Samples>(samples: T, plays: boolean): T {
  const components = samples.components.map(({ name, values, imaginary }) => ({
    name,
    values,
    imaginary: plays ? (imaginary ?? new Float32Array(values.length)) : undefined,
  }));
  return { ...samples, components };
}

export function oscillates({ components }: Samples): boolean {
  return components.some(({ imaginary }) => imaginary !== undefined);
}

/** Re(v·e^{iφ}). */
export function atPhase({ values, imaginary }: Component, phase: number): Float32Array {
  if (phase === 0) return values;
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  const result = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * cos - (imaginary ? imaginary[i] * sin : 0);
  return result;
}

/** The component that stands for the whole, or null where the length of a vector does. */
export function chosenComponent({ components }: Samples, part: Part): Component | null {
  if (components.length === 1) return components[0];
  return part === 'magnitude' ? null : (components[part] ?? null);
}

/** The components of a vector that lie along the picture's axes. */
export const inPlane = ({ axes, components }: FieldView): Component[] =>
  axes.map(({ component }) => components[component]);

/** As `|u|` or `u.x`. */
export function titleOf(expression: string, samples: Samples, part: Part): string {
  if (samples.components.length === 1) return expression;
  const chosen = chosenComponent(samples, part);
  if (chosen === null) return `|${expression}|`;
  return `${/^[\p{L}\w]+(\([^()]*\))?$/u.test(expression) ? expression : `(${expression})`}.${chosen.name}`;
}

export function scalarAt(samples: Samples, part: Part, phase: number): Float32Array {
  const chosen = chosenComponent(samples, part);
  if (chosen) return atPhase(chosen, phase);
  const columns = samples.components.map((component) => atPhase(component, phase));
  const result = new Float32Array(columns[0].length);
  for (let i = 0; i < result.length; i++) {
    let square = 0;
    for (const column of columns) square += column[i] * column[i];
    result[i] = Math.sqrt(square);
  }
  return result;
}

/** The greatest length that a·cos φ − b·sin φ reaches at each sample: the major half-axis of its ellipse. */
export function amplitude(components: readonly Component[]): Float32Array {
  const result = new Float32Array(components[0].values.length);
  for (let i = 0; i < result.length; i++) {
    let aa = 0;
    let bb = 0;
    let ab = 0;
    for (const { values, imaginary } of components) {
      const b = imaginary ? imaginary[i] : 0;
      aa += values[i] * values[i];
      bb += b * b;
      ab += values[i] * b;
    }
    result[i] = Math.sqrt((aa + bb) / 2 + Math.sqrt((aa - bb) ** 2 / 4 + ab * ab));
  }
  return result;
}
