import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../build/sandbox.ts';
import { launch } from './launch.ts';

test('the save dialog takes any of the formats, adds the first, and asks again if that name is taken', async () => {
  const { bridge, dialog } = await launch();
  const folder = sandbox({ 'taken.pdf': '' });
  const save = (extensions: string[], ...typed: string[]) => {
    for (const name of typed)
      dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, name) });
    return bridge.chooseSavePath('figure.pdf', extensions);
  };
  expect(await save(['pdf', 'png'], 'a.PNG')).toBe(join(folder, 'a.PNG'));
  expect(await save(['pdf', 'png'], 'taken', 'free')).toBe(join(folder, 'free.pdf'));
  expect(await save([], 'b.steady')).toBe(join(folder, 'b.steady'));
});
