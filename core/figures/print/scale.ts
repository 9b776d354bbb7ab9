/** Chooses the ticks of an axis from the room that their labels really take. */
import type { Range, Tick } from '../chart/ticks.ts';

export interface Scale {
  readonly major: readonly Tick[];
  readonly minor: readonly number[];
  /** What the labels are to be multiplied by, and what is then to be added. */
  readonly note: string;
}

export interface Room {
  readonly length: number;
  /** The best distance between labels. */
  readonly spacing: number;
  /** What a label takes along the axis, with the gap to the next. */
  extent(label: string): number;
}

/** A scale, and how much is held against it whatever the room. */
type Candidate = Scale & { readonly penalty: number };

const SLACK = 1e-9;
/** Steps, as a whole number times a power of ten, with the number of their minor parts and a penalty. */
const STEPS = [
  { digits: 1, parts: 5, penalty: 0 },
  { digits: 2, parts: 4, penalty: 0 },
  { digits: 5, parts: 5, penalty: 0 },
  { digits: 25, parts: 5, penalty: 0.7 },
  { digits: 4, parts: 4, penalty: 0.7 },
  { digits: 3, parts: 3, penalty: 0.9 },
  { digits: 15, parts: 3, penalty: 1.1 },
];

const decadeOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + SLACK);
const tenTo = (exponent: number): number => Number(`1e${exponent}`);
const signed = (text: string): string => text.replace('-', '−');

function multiples(step: number, [low, high]: Range): number[] {
  const first = Math.ceil(low / step - SLACK);
  return Array.from({ length: Math.floor(high / step + SLACK) - first + 1 }, (_, index) => (first + index) * step + 0);
}

const needsPower = (value: number): boolean => value !== 0 && (decadeOf(value) < -3 || decadeOf(value) >= 5);

/** As mathematics, without the dollar signs. */
function numberText(value: number, digits: number, isScientific = needsPower(value)): string {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (!isScientific) return String(Number(value.toPrecision(digits)));
  return `${Math.abs(mantissa) === 1 ? String(mantissa).replace('1', '') : `${mantissa}{\\times}`}10^{${exponent}}`;
}

/** Labels give (value − offset)/10^power. The offset is the roundest number in a range that is nearly constant. */
function reduction([low, high]: Range): { offset: number; power: number; note: string } {
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const unit = tenTo(decadeOf(high - low) + 1);
  const offset = high - low < 1e-4 * magnitude ? Math.round((low + high) / 2 / unit) * unit : 0;
  const decade = decadeOf(Math.max(Math.abs(low - offset), Math.abs(high - offset)));
  const power = decade < -2 || decade > 4 ? decade : 0;
  const added = offset ? `${offset < 0 ? '-' : '+'}${numberText(Math.abs(offset), 15)}` : '';
  return { offset, power, note: power || offset ? `$${power ? `\\times10^{${power}}` : ''}${added}$` : '' };
}

function linearCandidates([low, high]: Range): Candidate[] {
  const { offset, power, note } = reduction([low, high]);
  const rest: Range = [low - offset, high - offset];
  return [0, 1, 2].flatMap((finer) =>
    STEPS.flatMap(({ digits, parts, penalty }) => {
      const decade = decadeOf(high - low) - finer;
      const step = digits * tenTo(decade);
      if ((high - low) / step > 16) return [];
      const major = multiples(step, rest).map((value) => ({
        value: offset + value,
        label: signed((value / tenTo(power)).toFixed(Math.max(power - decade, 0))),
      }));
      return { major, minor: multiples(step / parts, rest).map((value) => offset + value), note, penalty };
    }),
  );
}

function logCandidates([low, high]: Range): Candidate[] {
  const within = (factors: readonly number[]): number[] =>
    multiples(1, [low - 1, high])
      .flatMap((decade) => factors.map((factor) => decade + Math.log10(factor)))
      .filter((value) => value >= low - SLACK && value <= high + SLACK);
  const fine = within([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  const decades = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200].map((stride) => ({
    major: multiples(stride, [low, high]).map((value) => ({ value, label: `$10^{${value}}$` })),
    minor: stride === 1 ? fine : multiples(stride > 10 ? stride / 5 : 1, [low, high]),
    note: '',
    penalty: 0,
  }));
  if (high - low > 2.5) return decades;
  const rounds = [
    [1, 2, 5],
    [1, 3],
  ].map((factors) => ({
    major: within(factors).map((value) => ({ value, label: `$${numberText(10 ** value, 1)}$` })),
    minor: fine,
    note: '',
    penalty: 0.6,
  }));
  if (high - low > 1) return [...decades, ...rounds];
  const plain = linearCandidates([10 ** low, 10 ** high]).map(({ major, minor, note, penalty }) => ({
    major: major.map(({ value, label }) => ({ value: Math.log10(value), label })),
    minor: minor.map(Math.log10),
    note,
    penalty: penalty + 0.3,
  }));
  return [...decades, ...rounds, ...plain];
}

/** The candidate whose labels do not touch and come nearest to the best spacing. Fewer than three are a last resort. */
function best(candidates: readonly Candidate[], [low, high]: Range, room: Room): Scale {
  const perUnit = room.length / (high - low);
  const wanted = Math.min(Math.max(room.length / room.spacing, 3), 9);
  const cost = ({ major: { length }, penalty }: Candidate): number =>
    penalty + Math.abs(Math.log((length + 0.01) / wanted)) + ([20, 10, 1][length] ?? 0);
  const fits = ({ major }: Scale): boolean =>
    major.slice(1).every(({ value, label }, index) => {
      const needed = (room.extent(label) + room.extent(major[index].label)) / 2;
      return (value - major[index].value) * perUnit >= needed;
    });
  const scale = candidates.toSorted((a, b) => cost(a) - cost(b)).find(fits) ?? { major: [], minor: [], note: '' };
  const isCrowded = scale.minor.length > (14 * room.length) / room.spacing;
  return { ...scale, minor: isCrowded ? [] : scale.minor };
}

export function scaleFor(range: Range, isLog: boolean, room: Room): Scale {
  return best((isLog ? logCandidates : linearCandidates)(range), range, room);
}

/** For a colour bar, whose bands are equally long. The ticks' values count bands. */
export function levelScale(levels: readonly number[], isLog: boolean, room: Room): Scale {
  const [low, high, bands] = [levels[0], levels[levels.length - 1], levels.length - 1];
  const toBands = (value: number): number => (bands * (value - low)) / (high - low);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-3;
  const isEven = high > low && levels.every((level, index) => Math.abs(toBands(level) - index) < 1e-3);
  const round = (isEven ? (isLog ? logCandidates : linearCandidates)([low, high]) : []).map((candidate) => {
    const major = candidate.major.map(({ value, label }) => ({ value: toBands(value), label }));
    const penalty = candidate.penalty + (major.every(({ value }) => isWhole(value)) ? 0 : 1.2);
    return { major, minor: [], note: candidate.note, penalty };
  });
  if (isEven) return best(round, [0, bands], room);

  const values = levels.map((level) => (isLog ? 10 ** level : level));
  // Logarithmic levels share one notation.
  const isScientific = (value: number): boolean => (isLog ? values.some(needsPower) : needsPower(value));
  const labelsWith = (digits: number): string[] =>
    values.map((value) => `$${numberText(value, digits, isScientific(value))}$`);
  const labels = labelsWith([4, 6, 9, 12].find((digits) => new Set(labelsWith(digits)).size > bands) ?? 15);
  const labelling = (isShown: (index: number) => boolean, penalty: number): Candidate => ({
    major: labels.map((label, value) => ({ value, label })).filter(({ value }) => isShown(value)),
    minor: [],
    note: '',
    penalty,
  });
  const anchor = Math.max(values.indexOf(0), 0);
  // Uneven levels cannot be guessed from their neighbours, so as many as fit are labelled; or else the powers of ten.
  const strided = levels.map((_, skipped) => labelling((index) => (index - anchor) % (skipped + 1) === 0, 2 * skipped));
  const decades = isLog && levels.filter(isWhole).length > 2 ? [labelling((index) => isWhole(levels[index]), 1)] : [];
  return best([...strided, ...decades], [0, bands], room);
}
