import { z } from 'zod';
import { checkFigure } from '../figures/compose/check.ts';
import { SHAPES } from '../figures/field/shapes.ts';
import type { AsyncCoreApi } from './client.ts';
import type { CoreApi } from './protocol.ts';

/** CoreApi, in which any call may take its time. */
export type Handlers = {
  readonly [Name in keyof CoreApi]: (
    ...args: Parameters<CoreApi[Name]>
  ) => ReturnType<CoreApi[Name]> | Promise<ReturnType<CoreApi[Name]>>;
};

const MOST_POINTS = 100_000;
const MOST_GRID_LINES = 1000;

const id = z.int();
const text = z.string();
const path = z
  .string()
  .min(1)
  .refine((value) => !value.includes('\0'), 'A path cannot hold a zero byte');
const none = z.tuple([]);
// A selection may stand for its state.
const state = z.object({ runId: id, key: text });
// An eigenvalue may be passed as it came, with its error bar.
const eigenvalue = z.object({ re: z.number(), im: z.number() });
const mode = eigenvalue.optional();
const shape = z.enum(SHAPES).optional();
const field = z.strictObject({
  expression: text,
  mode,
  shape,
  slice: z.strictObject({ axis: z.int().min(0).max(2), at: z.number().min(0).max(1) }).optional(),
});
const within = z
  .array(z.object({ low: z.number(), high: z.number() }))
  .length(2)
  .optional();
const interval = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high, 'The range is empty');
const gridLines = z.int().min(2).max(MOST_GRID_LINES);
const pseudospectrum = z.strictObject({
  region: z.strictObject({ re: interval, im: interval }).optional(),
  columns: gridLines,
  rows: gridLines,
  cayley: z.boolean().optional(),
});

// Its own check throws, in words that are for the user.
const figure = z.unknown().transform(checkFigure);
const request = z.discriminatedUnion('what', [
  z.strictObject({ what: z.literal('figure'), figure, dpi: z.number().positive().optional() }),
  z.strictObject({ what: z.enum(['table', 'branches', 'methods']), runId: id }),
  z.strictObject({ what: z.enum(['state', 'jacobian', 'mass']), state, mode, shape }),
]);

/** The compiler holds this to CoreApi: a call that is missing here, or takes other arguments, is a type error. */
const ARGUMENTS: { readonly [Name in keyof CoreApi]: z.ZodType<Parameters<CoreApi[Name]>> } = {
  about: none,
  examples: none,
  recentProjects: none,
  listFolder: z.tuple([path.nullable()]),
  project: none,
  createProject: z.tuple([path.nullable()]),
  openFile: z.tuple([path]),
  saveProjectAs: z.tuple([path, z.boolean()]),
  saveCopy: z.tuple([path, z.boolean()]),
  compactProject: none,
  closeProject: none,
  saveLayout: z.tuple([text]),
  addModel: z.tuple([text, text]),
  addExample: z.tuple([text]),
  updateModel: z.tuple([id, z.strictObject({ name: text, text, notes: text }).partial()]),
  duplicateModel: z.tuple([id]),
  attachFile: z.tuple([id, path]),
  deleteModel: z.tuple([id]),
  deleteRun: z.tuple([id]),
  undoDelete: none,
  setRunNotes: z.tuple([id, text]),
  outline: z.tuple([id, text]),
  startRun: z.tuple([id, text]),
  stopRun: z.tuple([id]),
  resumeRun: z.tuple([id]),
  jobs: none,
  run: z.tuple([id]),
  facts: z.tuple([id]),
  offers: z.tuple([state]),
  field: z.tuple([state, field]),
  sample: z.tuple([state, field, z.array(z.array(z.number()).max(3)).max(MOST_POINTS)]),
  streamlines: z.tuple([state, field.extend({ within })]),
  portrait: z.tuple([state, z.tuple([text, text])]),
  spectrum: z.tuple([state]),
  sensitivity: z.tuple([state, eigenvalue]),
  pseudospectrum: z.tuple([state, pseudospectrum]),
  addFigure: z.tuple([text, figure]),
  updateFigure: z.tuple([id, z.strictObject({ name: text, figure }).partial()]),
  deleteFigure: z.tuple([id]),
  importTable: z.tuple([path]),
  table: z.tuple([id]),
  deleteTable: z.tuple([id]),
  previewFigure: z.tuple([figure]),
  methods: z.tuple([id]),
  exportTo: z.tuple([request, path, z.boolean()]),
};

/** The same calls, each of which first checks its arguments. The object inherits nothing that could be called. */
export function validated(handlers: Handlers): AsyncCoreApi {
  const calls = Object.create(null) as Record<string, unknown>;
  for (const name of Object.keys(ARGUMENTS) as (keyof CoreApi)[]) {
    const handler = handlers[name] as (...args: unknown[]) => unknown;
    calls[name] = async (...args: unknown[]): Promise<unknown> => {
      const parsed = ARGUMENTS[name].safeParse(args);
      if (parsed.success) return await handler(...parsed.data);
      const [{ message, path: where }] = parsed.error.issues;
      throw new Error(`The request "${name}" is not valid${where.length ? ` at ${where.join('.')}` : ''}: ${message}.`);
    };
  }
  return calls as AsyncCoreApi;
}
