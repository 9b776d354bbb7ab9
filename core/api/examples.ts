import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { EXAMPLES_FOLDER } from './places.ts';
import type { Example } from './protocol.ts';

const FIRST = 'cavity';
const EXTENSION = '.yaml';

const heading = z.object({
  name: z.string(),
  description: z.string().default(''),
  studies: z.record(z.string(), z.object({ kind: z.string() })),
});

const pathOf = (id: string): string => join(EXAMPLES_FOLDER, id + EXTENSION);

function describe(id: string): Example {
  const { name, description, studies } = heading.parse(parse(readFileSync(pathOf(id), 'utf8')));
  const names = Object.keys(studies);
  return { id, name, description, study: names.find((study) => studies[study].kind === 'branch') ?? names[0] };
}

function exampleIds(): string[] {
  const files = readdirSync(EXAMPLES_FOLDER).filter((file) => file.endsWith(EXTENSION));
  return files.map((file) => basename(file, EXTENSION)).sort();
}

export function listExamples(): Example[] {
  return exampleIds()
    .sort((a, b) => Number(b === FIRST) - Number(a === FIRST))
    .map(describe);
}

export function examplePath(id: string): string {
  if (!exampleIds().includes(id)) throw new Error(`There is no example "${id}".`);
  return pathOf(id);
}
