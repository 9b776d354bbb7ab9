import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Drawing } from './drawing.ts';
import { FigureError } from './sheet.ts';
import { svgElements } from './svg.ts';
import type { Run } from './text/block.ts';

const MOST_PIXELS = 64e6;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

let started: Promise<void> | undefined;

/** As outlines, the glyphs are those that were measured, and the renderer needs no fonts. */
function outlines({ text, face: { font }, size, at }: Run): string {
  const { glyphs, positions } = font.layout(text);
  let pen = 0;
  const paths = glyphs.map((glyph, index) => {
    const { xOffset, yOffset, xAdvance } = positions[index];
    const start = (pen += xAdvance) - xAdvance;
    return `<path transform="translate(${start + xOffset} ${yOffset})" d="${glyph.path.toSVG()}"/>`;
  });
  const scale = size / font.unitsPerEm;
  return `<g transform="matrix(${scale} 0 0 ${-scale} ${at.join(' ')})">${paths.join('')}</g>`;
}

function resolutionChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), offset);
  // The unit is the metre.
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export async function pngOf({ width, height, items }: Drawing, dpi: number): Promise<Uint8Array> {
  const [across, down] = [width, height].map((length) => Math.max(Math.round((length * dpi) / 72), 1));
  if (across * down > MOST_PIXELS) {
    const most = Math.floor(72 * Math.sqrt(MOST_PIXELS / (width * height))) - 1;
    throw new FigureError(
      `At ${dpi} dpi the picture has ${across} × ${down} pixels, and the limit is ${MOST_PIXELS / 1e6} million. ` +
        `Choose at most ${most} dpi, or export a PDF.`,
    );
  }
  await (started ??= initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const content = svgElements(items, (runs) => runs.map(outlines).join(''));
  const page = `<g transform="scale(${dpi / 72})" stroke-linejoin="round">${content}</g>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}">${page}</svg>`;
  const resvg = new Resvg(svg, { background: '#ffffff', font: { loadSystemFonts: false } });
  const image = resvg.render();
  try {
    const png = image.asPng();
    return Buffer.concat([png.subarray(0, HEADER_BYTES), resolutionChunk(dpi), png.subarray(HEADER_BYTES)]);
  } finally {
    image.free();
    resvg.free();
  }
}
