import { describe, expect, it } from 'vitest';
import { CONTINUOUS, Space } from '../../core/discretise/space.ts';
import { engine } from '../linalg/engine.ts';
import { HARD_MESHES, squareLike } from './hard-meshes.ts';

function flopsPerUnknown(mesh) {
  const space = new Space(mesh, [CONTINUOUS]);
  return engine(1).factoriser.plan(space.pattern(new Uint8Array(space.size))).flops / space.size;
}

describe('nested dissection of an unstructured mesh', () => {
  it.each(['wake', 'graded plate', 'periodic array'])('costs little more than that of a square: %s', (name) => {
    const mesh = HARD_MESHES[name](2);
    expect(flopsPerUnknown(mesh) / flopsPerUnknown(squareLike(mesh))).toBeLessThan(1.5);
  });
});
