import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { create } from 'fontkit';
import type { Font } from 'fontkit';
import type { Page } from '../../figure.ts';

/** This file runs from its own folder, or as part of a bundle in dist/. */
const FOLDER = resolve(import.meta.dirname, import.meta.url.endsWith('.ts') ? '../../../..' : '..', 'resources/fonts');

export interface Slant {
  readonly italic: boolean;
  readonly bold: boolean;
}

export const UPRIGHT: Slant = { italic: false, bold: false };

export interface Face extends Slant {
  readonly name: string;
  /** In CSS, for programs that ignore embedded fonts. */
  readonly substitutes: string;
  readonly bytes: Buffer;
  readonly font: Font;
}

const FAMILIES = {
  serif: { file: 'STIXTwoText', substitutes: "'STIX Two Text','Times New Roman',serif" },
  sans: { file: 'Arimo', substitutes: 'Arimo,Arial,Helvetica,sans-serif' },
  symbols: { file: 'STIXTwoMath', substitutes: "'STIX Two Math','Cambria Math',serif" },
};

const loaded = new Map<string, Face>();

function faceOf(family: keyof typeof FAMILIES, { italic, bold }: Slant): Face {
  const { file, substitutes } = FAMILIES[family];
  const name = `${file}-${(bold ? 'Bold' : '') + (italic ? 'Italic' : '') || 'Regular'}`;
  let face = loaded.get(name);
  if (face === undefined) {
    const bytes = readFileSync(join(FOLDER, `${name}.ttf`));
    face = { name, substitutes, italic, bold, bytes, font: create(bytes) as Font };
    loaded.set(name, face);
  }
  return face;
}

/** The family's own face if that has the character, or else the first other that does. */
export function faceFor(character: string, family: Page['font'], slant: Slant): Face | undefined {
  const code = character.codePointAt(0) ?? 0;
  for (const candidate of [family, 'symbols', family === 'serif' ? 'sans' : 'serif'] as const) {
    const face = faceOf(candidate, candidate === 'symbols' ? UPRIGHT : slant);
    if (face.font.hasGlyphForCodePoint(code)) return face;
  }
  return undefined;
}
