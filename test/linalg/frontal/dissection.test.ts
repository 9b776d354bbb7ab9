import { describe, expect, it } from 'vitest';
import type { Pattern } from '../../../core/linalg/element-matrix.ts';
import { dissect } from '../../../core/linalg/frontal/dissection.ts';
import { schedule } from '../../../core/linalg/frontal/schedule.ts';
import { engine } from '../engine.ts';
import { box, diffusion, noise, repeated } from '../problems.ts';

const square = (cells: number, order: number, grading: number = 1): Pattern =>
  diffusion(box([repeated(cells, order), repeated(cells, order)], grading), 0).a.pattern;
const flops = (pattern: Pattern): number => engine(1).factoriser.plan(pattern).flops;

describe('nested dissection', () => {
  it('costs no more on an n × n grid than the 2 · 829/84 · n³ multiplications of George’s ordering', () => {
    expect(flops(square(96, 1)) / 2 / 96 ** 3).toBeLessThan((2 * 829) / 84);
  });

  it('is indifferent to grading', () => {
    expect(flops(square(12, 4, 2))).toBe(flops(square(12, 4)));
  });

  it('needs neither a numbering in rows nor centres on a grid', () => {
    const regular = square(32, 2);
    const jitter = noise(3 * regular.elements.length);
    const elements = regular.elements
      .map(({ unknowns, centre }, e) => ({
        unknowns,
        centre: centre.map((x, axis) => x + jitter[3 * e + axis] / 70 + (axis ? Math.sin(6 * centre[0]) / 30 : 0)),
        rank: jitter[3 * e + 2],
      }))
      .sort((a, b) => a.rank - b.rank);
    expect(flops({ ...regular, elements }) / flops(regular)).toBeLessThan(1.6);
  });

  it('puts each element into one leaf, and many elements of order 1 together', () => {
    const leaves = dissect(square(20, 1)).filter((piece) => piece.left < 0);
    expect(leaves.flatMap((leaf) => [...leaf.elements]).sort((a, b) => a - b)).toEqual([...new Array(400).keys()]);
    expect(leaves.length).toBeLessThan(400 / 6);
  });
});

describe('the schedule', () => {
  const pieces = dissect(square(11, 6));

  it.each([1, 2, 7])('for %i threads has every node once, after its children', (threads) => {
    const done = new Set<number>();
    for (const { ranges } of schedule(pieces, [...noise(pieces.length).map(Math.abs)], threads)) {
      const earlier = new Set(done);
      for (let task = 0; task < ranges.length; task += 2) {
        for (let node = ranges[task]; node <= ranges[task + 1]; node++) {
          const { left, right } = pieces[node];
          const ready = [left, right].every((child) => child < 0 || child >= ranges[task] || earlier.has(child));
          expect(ready && !done.has(node)).toBe(true);
          done.add(node);
        }
      }
    }
    expect(done.size).toBe(pieces.length);
  });

  it('gives all threads to each front only where fronts are few and large', () => {
    const inTurn = (cost: number): boolean[] => schedule(pieces, repeated(pieces.length, cost), 4).map((s) => s.inTurn);
    expect(inTurn(1e6)).not.toContain(true);
    expect([inTurn(1e11).at(0), inTurn(1e11).at(-1)]).toEqual([false, true]);
  });
});
