import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { POINTS_PER_MM } from '../figure.ts';
import { originOf, polylines, rounded, textsOf } from './drawing.ts';
import type { Drawing, Item, Path, Text } from './drawing.ts';
import type { Run } from './text/block.ts';
import type { Face } from './text/fonts.ts';

type SubsetFont = (font: Buffer, text: string, options: { targetFormat: 'woff' }) => Promise<Buffer>;

/** Draws the runs of one text. */
export type Lettering = (runs: readonly Run[]) => string;

/** XML cannot hold control characters or half a surrogate pair, even as references. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function tag(name: string, attributes: Record<string, string | number | undefined>, content?: string): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function pathElement({ data, fill = 'none', stroke, width, dash, opacity, sharp }: Path): string {
  const share = opacity === 1 ? undefined : opacity;
  return tag('path', {
    d: data,
    fill,
    stroke,
    'stroke-width': stroke && width,
    'stroke-dasharray': dash?.map(rounded).join(' ') || undefined,
    'stroke-linejoin': sharp ? 'miter' : undefined,
    'fill-opacity': fill === 'none' ? undefined : share,
    'stroke-opacity': stroke && share,
  });
}

function textElement(text: Text, lettering: Lettering): string {
  const { block, colour, angle } = text;
  const strokes = block.strokes.map(({ points, width }) =>
    pathElement({ kind: 'path', data: polylines([points]), stroke: colour, width }),
  );
  const transform = `translate(${originOf(text).map(rounded).join(' ')})${angle ? ` rotate(${angle})` : ''}`;
  return tag('g', { transform, fill: colour }, lettering(block.runs) + strokes.join(''));
}

/** The elements of a drawing, with one unit to the point. `at` is the place of their group. */
export function svgElements(items: readonly Item[], lettering: Lettering, at: readonly number[] = []): string {
  return items
    .map((item) => {
      if (item.kind === 'path') return pathElement(item);
      if (item.kind === 'text') return textElement(item, lettering);
      const [transform, content] = [
        `translate(${item.at.map(rounded).join(' ')})`,
        svgElements(item.items, lettering, item.at),
      ];
      if (item.clip === undefined) return tag('g', { transform }, `\n${content}\n`);
      const { left: x, top: y, width, height } = item.clip;
      const id = `clip-${digest([x, y, width, height, ...at].join())}`;
      const clip = tag('clipPath', { id }, tag('rect', { x, y, width, height }));
      return clip + tag('g', { transform, 'clip-path': `url(#${id})` }, `\n${content}\n`);
    })
    .join('\n');
}

/** Clips and fonts are named by what they hold, so that figures in one web page cannot take each other's. */
const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

async function fontRule(face: Face, family: string, characters: string): Promise<string> {
  // It reads its WebAssembly from its own folder, so it cannot be bundled.
  const subsetFont = createRequire(import.meta.url)('subset-font') as SubsetFont;
  const data = (await subsetFont(face.bytes, characters, { targetFormat: 'woff' })).toString('base64');
  const slant = `font-style:${face.italic ? 'italic' : 'normal'};font-weight:${face.bold ? 'bold' : 'normal'}`;
  return `@font-face{font-family:'${family}';${slant};src:url(data:font/woff;base64,${data}) format('woff')}`;
}

export async function svgOf({ title, width, height, items }: Drawing): Promise<Uint8Array> {
  const used = new Map<Face, string>();
  for (const { face, text } of textsOf(items).flatMap(({ block }) => block.runs))
    used.set(face, (used.get(face) ?? '') + text);
  const families = new Map([...used].map(([face, characters]) => [face, `${face.name}-${digest(characters)}`]));
  const rules: string[] = [];
  for (const [face, family] of families) rules.push(await fontRule(face, family, used.get(face) ?? ''));

  const span = ({ text, face, size, at: [x, y] }: Run): string => {
    const font = {
      'font-family': `'${families.get(face)}',${face.substitutes}`,
      'font-size': size,
      'font-style': face.italic ? 'italic' : undefined,
      'font-weight': face.bold ? 'bold' : undefined,
    };
    return tag('tspan', { x, y, ...font }, escaped(text));
  };
  const lettering: Lettering = (runs) => tag('text', { 'xml:space': 'preserve' }, runs.map(span).join(''));
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: `${rounded(width / POINTS_PER_MM)}mm`,
    height: `${rounded(height / POINTS_PER_MM)}mm`,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    'stroke-linejoin': 'round',
    'text-rendering': 'geometricPrecision',
  };
  const parts = [tag('title', {}, escaped(title)), tag('style', {}, rules.join('\n')), svgElements(items, lettering)];
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, `\n${parts.join('\n')}\n`)}\n`);
}
