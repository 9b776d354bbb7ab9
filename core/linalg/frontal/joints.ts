import type { Pattern } from '../element-matrix.ts';

/** Lists end to end: that of i is items[starts[i]] up to items[starts[i + 1]]. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** A joint is all the unknowns that lie in just the same elements, as those along one edge do. */
export interface Joints {
  /** By joint, its number of unknowns. */
  readonly weights: Int32Array;
  readonly byElement: Lists;
  readonly elements: Lists;
}

export function jointsOf({ size, elements }: Pattern): Joints {
  // Each element splits every class of unknowns that it meets into those within it and the rest.
  const classes = new Int32Array(size);
  const [splitBy, splitInto] = [[-1], [0]];
  elements.forEach(({ unknowns }, element) => {
    for (const group of unknowns) {
      for (let i = 0; i < group.length; i++) {
        const old = classes[group[i]];
        if (splitBy[old] !== element) {
          splitBy[old] = element;
          splitInto[old] = splitBy.push(-1) - 1;
          splitInto.push(0);
        }
        classes[group[i]] = splitInto[old];
      }
    }
  });
  const weights = new Int32Array(splitBy.length);
  for (let unknown = 0; unknown < size; unknown++) weights[classes[unknown]]++;

  const listedIn = new Int32Array(weights.length).fill(-1);
  const starts = new Int32Array(elements.length + 1);
  const items: number[] = [];
  elements.forEach(({ unknowns }, element) => {
    for (const group of unknowns) {
      for (let i = 0; i < group.length; i++) {
        const joint = classes[group[i]];
        if (listedIn[joint] !== element) items.push(joint);
        listedIn[joint] = element;
      }
    }
    starts[element + 1] = items.length;
  });
  const byElement = { starts, items: Int32Array.from(items) };
  return { weights, byElement, elements: transposed(byElement, weights.length) };
}

function transposed(lists: Lists, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (const item of lists.items) starts[item + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const [items, ends] = [new Int32Array(lists.items.length), starts.slice()];
  for (let owner = 0; owner + 1 < lists.starts.length; owner++) {
    for (let i = lists.starts[owner]; i < lists.starts[owner + 1]; i++) items[ends[lists.items[i]]++] = owner;
  }
  return { starts, items };
}
