import { CompletionContext } from '@codemirror/autocomplete';
import { EditorState } from '@codemirror/state';
import { expect, it } from 'vitest';
import { outlineOf } from '../../../core/studies/views/outline.ts';
import { complete } from '../../../renderer/editor/assistance.ts';

const HEAD = 'equations: { T: dt(T) = lap(T) }\ndomain:\n  outline: { name: rim, radius: 1 }\n';
const outline = outlineOf(HEAD, new Map());

it.each([
  ['  ', 'periodic', 'radius'],
  ['  remove: [{ ', 'radius', 'periodic'],
  ['  remove:\n    - outline:\n        - { ', 'through', 'size'],
  ['  refine:\n    - ', 'size', 'map'],
  ['  refine: []\n  ', 'map', 'size'],
  ['  homogeneous: { ', 'theta', 'radius'],
  ['boundaries:\n  ', 'rim', 'xmin'],
])('after %j offers %s, and not %s', (tail, offered, withheld) => {
  const state = EditorState.create({ doc: HEAD + tail });
  const labels = complete(new CompletionContext(state, state.doc.length, true), outline)!.options.map(
    ({ label }) => label,
  );
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});
