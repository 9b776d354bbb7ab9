import type { PictureFormat } from '../figure.ts';
import { FigureError } from './sheet.ts';
import type { Sheet } from './sheet.ts';

const [LEAST_DPI, MOST_DPI] = [10, 4800];

/** The same sheet always gives the same bytes. Only PNG uses `dpi`. */
export async function printSheet(
  sheet: Sheet,
  format: PictureFormat,
  dpi = 600,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  if (format === 'png' && !(dpi >= LEAST_DPI && dpi <= MOST_DPI))
    throw new FigureError(`The resolution must be from ${LEAST_DPI} to ${MOST_DPI} dpi, not ${dpi}.`);
  // Fonts and writers load on first use, so that a run that prints nothing starts no slower.
  const { drawing, warnings } = (await import('./page.ts')).drawSheet(sheet);
  switch (format) {
    case 'svg':
      return { bytes: await (await import('./svg.ts')).svgOf(drawing), warnings };
    case 'pdf':
      return { bytes: await (await import('./pdf.ts')).pdfOf(drawing), warnings };
    case 'png':
      return { bytes: await (await import('./png.ts')).pngOf(drawing, dpi), warnings };
  }
}
