import { expect, it } from 'vitest';
import { joinPath, splitPath } from '../../../renderer/dialogs/paths.ts';

it.each([
  ['/', 'a.onset', '/', { folder: '/', name: 'a.onset' }],
  ['/home', 'flows/a\\b', '/', { folder: '/home/flows/', name: 'a\\b' }],
  ['/home', '/data/', '/', { folder: '/data/', name: '' }],
  ['C:\\Users', 'a.onset', '\\', { folder: 'C:\\Users\\', name: 'a.onset' }],
  ['C:\\Users', 'd:\\a.onset', '\\', { folder: 'd:\\', name: 'a.onset' }],
])('in %s the name %s finds its folder', (folder, name, separator, expected) => {
  expect(splitPath(joinPath(folder, name, separator))).toEqual(expected);
});
