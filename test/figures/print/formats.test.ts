import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import type { Mark } from '../../../core/figures/chart/scene.ts';
import { rectangle } from '../../../core/figures/chart/marks.ts';
import { textsOf } from '../../../core/figures/print/drawing.ts';
import { drawSheet } from '../../../core/figures/print/page.ts';
import { printSheet } from '../../../core/figures/print/print.ts';
import { inkOf } from '../../../core/figures/print/text/block.ts';
import { launchBrowser } from '../../e2e/browser.ts';
import { chartOf, DIAGRAM, sheetOf } from './sheets.ts';

const TITLE = 'Größe <script>&"Жук" AVATAR';
const SHEET = sheetOf([{ ...DIAGRAM, title: TITLE }], { height: 60, title: `${TITLE}\u0000` });
const hasPoppler = spawnSync('pdffonts', ['-v']).error === undefined;
const poppler = (program: string, input: Uint8Array, ...flags: string[]) =>
  execFileSync(program, flags, { input, maxBuffer: 1e8 });

describe('printed files', () => {
  it.each(['svg', 'pdf', 'png'] as const)('are the same every time as %s', async (format) => {
    const first = await printSheet(SHEET, format, 100);
    await printSheet(sheetOf([chartOf([], { title: 'Something else' })]), format, 30);
    expect(Buffer.compare(first.bytes, (await printSheet(SHEET, format, 100)).bytes)).toBe(0);
    expect(first.warnings).toEqual([]);
  });

  it('record the resolution of a PNG, and refuse too many pixels', async () => {
    const png = Buffer.from((await printSheet(SHEET, 'png', 254)).bytes);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([850, 600]);
    // 10 000 to the metre along both axes, and the checksum that Python's zlib gives.
    expect(png.subarray(33, 54).toString('hex')).toBe('000000097048597300002710000027100194695119');
    await expect(printSheet(SHEET, 'png', 4000)).rejects.toThrow(/limit is 64 million. Choose at most 2844 dpi/);
    await expect(printSheet(SHEET, 'png', 0)).rejects.toThrow(/from 10 to 4800 dpi/);
  });

  it('warn of a character that no font has', async () => {
    const { warnings } = await printSheet(sheetOf([chartOf([], { title: '流' })]), 'pdf');
    expect(warnings).toEqual(['The fonts lack 流 (U+6D41), shown as □.']);
  });

  it('show in a browser with the size and the text that were laid out', async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const { bytes } = await printSheet(SHEET, 'svg');
      await page.goto(`data:image/svg+xml;base64,${Buffer.from(bytes).toString('base64')}`);
      const seen = await page.evaluate<{ width: number; fonts: string[]; scripts: number; runs: [string, number][] }>(`
        document.fonts.ready.then((fonts) => ({
          width: document.documentElement.getBoundingClientRect().width,
          fonts: [...fonts].map((font) => font.status),
          scripts: document.querySelectorAll('script, image, parsererror').length,
          runs: [...document.querySelectorAll('tspan')].map((run) => [
            run.textContent, run.getComputedTextLength(),
          ]),
        }))`);
      expect(seen.width).toBeCloseTo((85 / 25.4) * 96, 1);
      expect([new Set(seen.fonts), seen.scripts]).toEqual([new Set(['loaded']), 0]);
      const runs = textsOf(drawSheet(SHEET).drawing.items).flatMap(({ block }) => block.runs);
      expect(seen.runs).toEqual(runs.map((run) => [run.text, expect.closeTo(inkOf(run).advance, 0.5)]));
      expect(seen.runs.map(([text]) => text)).toContain(TITLE);
    } finally {
      await browser.close();
    }
  });
});

describe.skipIf(!hasPoppler)('a PDF, read by Poppler (skipped without it)', () => {
  it('has its size, embedded fonts, text and no bitmap', async () => {
    const { bytes } = await printSheet(SHEET, 'pdf');
    const rows = (program: string, ...flags: string[]) =>
      String(poppler(program, bytes, ...flags))
        .trim()
        .split('\n')
        .slice(2);
    expect(String(poppler('pdfinfo', bytes, '-'))).toMatch(/Pages: +1\n[^]*240\.94\d* x 170\.07\d* pts/);
    expect(rows('pdffonts', '-')).toEqual(Array(3).fill(expect.stringMatching(/\+STIX.* CID TrueType .* yes yes yes/)));
    expect(rows('pdfimages', '-list', '-')).toEqual([]);
    const text = String(poppler('pdftotext', bytes, '-', '-'));
    for (const words of [TITLE, 'Reynolds number Re', 'LP1', '−1', '8000']) expect(text).toContain(words);
  });

  it('shows no seams between neighbouring areas', async () => {
    const wedges = Array.from({ length: 9 }, (_, k): Mark => ({
      kind: 'area',
      rings: [rectangle([k / 9, (k + 1) / 9], [-1, 2]).map(([x, y]) => [x + 0.07 * y, y])],
      ink: '#000000',
    }));
    const { bytes } = await printSheet(sheetOf([chartOf(wedges)]), 'pdf');
    const crop = ['-x', '150', '-y', '60', '-W', '250', '-H', '100'];
    const pixels = poppler('pdftoppm', bytes, '-gray', '-r', '150', ...crop, '-').subarray(-250 * 100);
    expect(Math.max(...pixels)).toBeLessThan(16);
  });
});
