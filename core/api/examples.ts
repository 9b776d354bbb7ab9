import { readdirSync, readFileSync } from 'node:fs';
import { join, parse as parsePath } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { convertOde } from '../formats/xpp/convert.ts';
import { isOdeName } from '../formats/xpp/name.ts';
import { EXAMPLES_FOLDER } from './places.ts';
import type { Example } from './protocol.ts';

const FIRST = 'cavity';

const heading = z.object({
  name: z.string(),
  description: z.string().default(''),
  studies: z.record(z.string(), z.object({ kind: z.string() })),
});

/** By id. */
function examplePaths(): Map<string, string> {
  const files = readdirSync(EXAMPLES_FOLDER).filter((file) => /\.(yaml|ode)$/.test(file));
  return new Map(files.map((file) => [parsePath(file).name, join(EXAMPLES_FOLDER, file)]));
}

export function examplePath(id: string): string {
  const path = examplePaths().get(id);
  if (path === undefined) throw new Error(`There is no example "${id}".`);
  return path;
}

/** It starts with a simulation that stands first, or else with its branch. */
function describe(id: string): Example {
  const path = examplePath(id);
  const text = isOdeName(path) ? convertOde(readFileSync(path), id).text : readFileSync(path, 'utf8');
  const { name, description, studies } = heading.parse(parse(text));
  const names = Object.keys(studies);
  const branch = names.find((study) => studies[study].kind === 'branch');
  return { id, name, description, study: studies[names[0]].kind === 'simulate' ? names[0] : (branch ?? names[0]) };
}

export function listExamples(): Example[] {
  const ids = [...examplePaths().keys()].sort();
  return ids.sort((a, b) => Number(b === FIRST) - Number(a === FIRST)).map(describe);
}
