import { readdirSync, readFileSync } from 'node:fs';
import { join, parse as parsePath } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { convertOde } from '../formats/xpp/convert.ts';
import { isOdeName } from '../formats/xpp/name.ts';
import { EXAMPLES_FOLDER } from './places.ts';
import type { Example } from './protocol.ts';

const FIRST = 'cavity';

const GROUPS = {
  flows: 'Flows in a plane',
  waves: 'Flows with wavenumbers',
  convection: 'Convection',
  reaction: 'Reaction and diffusion',
  odes: 'ODEs and matrices',
} as const;

const heading = z.object({
  name: z.string(),
  description: z.string().default(''),
  domain: z.object({ homogeneous: z.unknown().optional() }).optional(),
  fields: z.record(z.string(), z.unknown()).default({}),
  equations: z.record(z.string(), z.unknown()).default({}),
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

/** A flow that carries a scalar counts as convection. */
function groupOf({ domain, fields, equations }: z.infer<typeof heading>): string {
  if (!domain) return GROUPS.odes;
  const kinds = Object.keys(equations).map((name) => fields[name] ?? 'scalar');
  if (!kinds.includes('pressure')) return GROUPS.reaction;
  if (kinds.includes('scalar')) return GROUPS.convection;
  return domain.homogeneous ? GROUPS.waves : GROUPS.flows;
}

/** It starts with a simulation that stands first, or else with its branch. */
function describe(id: string): Example {
  const path = examplePath(id);
  const text = isOdeName(path) ? convertOde(readFileSync(path), id).text : readFileSync(path, 'utf8');
  const file = heading.parse(parse(text));
  const { name, description, studies } = file;
  const names = Object.keys(studies);
  const branch = names.find((study) => studies[study].kind === 'branch');
  const study = studies[names[0]].kind === 'simulate' ? names[0] : (branch ?? names[0]);
  return { id, name, description, group: groupOf(file), study };
}

export function listExamples(): Example[] {
  const ids = [...examplePaths().keys()].sort();
  const all = ids.sort((a, b) => Number(b === FIRST) - Number(a === FIRST)).map(describe);
  return Object.values(GROUPS).flatMap((title) => all.filter(({ group }) => group === title));
}
