import { basename, extname } from 'node:path';
import type { ExportRequest } from './request.ts';

export type Format = 'svg' | 'pdf' | 'png' | 'csv' | 'tex' | 'txt' | 'vtu' | 'mtx' | 'auto';

const WAYS: Readonly<Record<ExportRequest['what'], { readonly noun: string; readonly formats: readonly Format[] }>> = {
  figure: { noun: 'A figure', formats: ['pdf', 'svg', 'png', 'csv'] },
  table: { noun: 'A table', formats: ['tex', 'csv'] },
  branches: { noun: 'A branch', formats: ['auto', 'csv'] },
  methods: { noun: 'The methods paragraph', formats: ['txt', 'tex'] },
  state: { noun: 'A state', formats: ['vtu', 'csv'] },
  jacobian: { noun: 'The Jacobian', formats: ['mtx'] },
  mass: { noun: 'The mass matrix', formats: ['mtx'] },
};

const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** By the extension. AUTO's files have none of their own, and are called b.NAME or fort.7. */
export function formatNamedBy(path: string): Format | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  const known = Object.values(WAYS).flatMap(({ formats }) => formats);
  const isAuto = /^b\.|^fort\.7$|\.(b|dat)$/i.test(basename(path));
  return known.find((format) => format === extension && format !== 'auto') ?? (isAuto ? 'auto' : undefined);
}

export function formatFor(what: ExportRequest['what'], path: string): Format {
  const { noun, formats } = WAYS[what];
  const format = formatNamedBy(path);
  if (format && formats.includes(format)) return format;
  const names = formats.flatMap((own) => (own === 'auto' ? ['b.NAME', 'NAME.dat'] : [`NAME.${own}`]));
  throw new Error(`${path}: ${noun} can be written to ${either.format(names)}.`);
}
