import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import { colourAt, colourStops, type ColourMapName } from '../../core/figures/field/colour-maps.ts';

export const PATIENCE = { timeout: 60_000 };

/** The colours that vtk.js has painted, at shares of the picture's width and height from the bottom left. */
export function coloursAt(panel: Locator, places: number[][]) {
  return panel.locator('.plane-surface canvas').evaluate((canvas: HTMLCanvasElement, shares) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    return shares.map(([x, y]) => [...copy.getImageData(x * canvas.width, (1 - y) * canvas.height, 1, 1).data]);
  }, places);
}

const PLACES = [0.1, 0.4, 0.9].flatMap((x) => [0.15, 0.5, 0.8].map((y) => [x, y]));

/** Waits until the picture shows, at each place, the colour that lies at `share(x, y)` along the map. */
export async function expectPicture(panel: Locator, map: ColourMapName, share: (x: number, y: number) => number) {
  const expected = PLACES.map(([x, y]) => colourAt(colourStops(map, false), share(x, y)));
  const worst = async () =>
    Math.max(...(await coloursAt(panel, PLACES)).flatMap((got, i) => expected[i].map((c, k) => Math.abs(c - got[k]))));
  await expect.poll(worst, PATIENCE).toBeLessThan(8);
}

/** How many pixels of a plain canvas are painted. */
export const inkOf = (canvas: Locator) =>
  canvas.evaluate((own: HTMLCanvasElement) =>
    own
      .getContext('2d')!
      .getImageData(0, 0, own.width, own.height)
      .data.reduce((sum, byte, i) => sum + Number(i % 4 === 3 && byte > 0), 0),
  );

export async function pixelIn(frame: Locator, x: number, y: number): Promise<[number, number]> {
  const box = (await frame.boundingBox())!;
  return [box.x + x * box.width, box.y + (1 - y) * box.height];
}
