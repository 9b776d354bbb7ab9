import { LIMITS } from '../limits.ts';
import { byAxis, DOMAIN_KEYS } from './domain-schema.ts';
import { described, object, PAIR, SCALAR, TEXT, TEXTS, type JsonSchema } from './schema-parts.ts';

// The reader takes the keys that it accepts from these tables, so the schema cannot drift from it.

const EXPRESSION = { anyOf: [{ type: 'number' }, TEXT, { type: 'array' }] };

const mapOf = (values: JsonSchema): JsonSchema => ({ type: 'object', additionalProperties: values });
const bounded = (type: string, minimum: number, maximum: number): JsonSchema => ({
  anyOf: [{ type, minimum, maximum }, TEXT],
});
const whole = (maximum: number): JsonSchema => bounded('integer', 1, maximum);

export const DIRECTION_NAMES = ['x', 'y', 'z', 'r', 'theta'] as const;
export const FIELD_KINDS = ['scalar', 'vector', 'pressure', 'number'] as const;
export const POINT_TYPES = ['fold', 'branch', 'hopf'] as const;

export const RESOLUTION_KEYS = {
  accuracy: described(
    'The relative error to which the grid is refined.',
    bounded('number', LIMITS.finestAccuracy, LIMITS.coarsestAccuracy),
  ),
  order: described('The polynomial order of a fixed grid; 1 gives finite differences.', whole(LIMITS.order)),
  elements: described('The elements of a fixed grid along each axis.', {
    anyOf: [whole(LIMITS.elements), byAxis(whole(LIMITS.elements))],
  }),
};

export const REGION_KEYS = {
  re: described('The range of real parts.', PAIR),
  im: described('The range of imaginary parts.', PAIR),
};

export const CAYLEY_KEYS = {
  pole: described('The eigenvalue that goes to infinity.', SCALAR),
  zero: described('The eigenvalue that goes to zero.', SCALAR),
};

const POINTS = bounded('integer', 2, LIMITS.pseudospectrumPoints);
const NORM = described('An energy density, quadratic in the fields: dot(u, u) + T^2.', TEXT);
const RESOLUTION = { $ref: '#/$defs/resolution' };

function studyKeys(kind: string): Record<'kind' | 'set' | 'from' | 'resolution' | 'sweep', JsonSchema> {
  return {
    kind: { const: kind },
    set: described('Parameter values for this study alone.', mapOf(SCALAR)),
    from: described('The study to start from, or one of its points: steady.H1.', TEXT),
    resolution: RESOLUTION,
    sweep: described(
      'Lists of parameter values; one run for each combination.',
      mapOf({ anyOf: [SCALAR, { type: 'array', items: SCALAR, minItems: 1 }] }),
    ),
  };
}

export const STUDY_KEYS = {
  steady: studyKeys('steady'),
  spectrum: {
    ...studyKeys('spectrum'),
    count: described('How many eigenvalues; 10 by default.', whole(LIMITS.eigenvalues)),
    near: described('Find the eigenvalues nearest to [re, im], not the rightmost.', { anyOf: [PAIR, SCALAR] }),
  },
  branch: {
    ...studyKeys('branch'),
    vary: described('One parameter with its range [low, high].', mapOf(PAIR)),
    mark: described('Equations at whose solutions to report a point: Re = 1000.', TEXTS),
    stop: described('Inequalities that end the branch: size > 50.', TEXTS),
    maxSteps: described('The most steps to take.', whole(LIMITS.steps)),
    stability: described('Whether to follow the eigenvalues; true by default.', { type: 'boolean' }),
    switch: described('Levels of new branches to follow.', { const: 0 }),
  },
  locate: {
    ...studyKeys('locate'),
    type: described('The type of point to find.', { enum: POINT_TYPES }),
    vary: described('The parameter to solve for.', TEXT),
    frequency: described('A guess of the angular frequency of a Hopf point.', SCALAR),
    minimise: described('A wavenumber with its range [low, high], over which to find the lowest point.', mapOf(PAIR)),
  },
  simulate: {
    ...studyKeys('simulate'),
    until: described('The time at which to end.', SCALAR),
    step: described('The longest time step, and the spacing of the series.', SCALAR),
    begin: described('The time of the first state; 0 by default.', SCALAR),
    transient: described('The time before which the series is not kept.', SCALAR),
    kick: described('The relative size of a seeded disturbance of the first state.', SCALAR),
    plot: described('The measures that plots show at first.', TEXTS),
  },
  pseudospectrum: {
    ...studyKeys('pseudospectrum'),
    region: described('What to draw; by default, around the rightmost eigenvalues.', object(REGION_KEYS, ['re', 'im'])),
    epsilon: described('The levels whose abscissae are wanted; four powers of ten by default.', {
      anyOf: [SCALAR, { type: 'array', items: SCALAR, maxItems: LIMITS.epsilons }],
    }),
    norm: NORM,
    points: described('The points of the picture along each side, or [columns, rows]; 100 by default.', {
      anyOf: [POINTS, { ...PAIR, items: POINTS }],
    }),
    cayley: described('Draw the plane of the Cayley transform (λ − zero)/(λ − pole).', {
      anyOf: [{ type: 'boolean' }, object(CAYLEY_KEYS, ['pole', 'zero'])],
    }),
  },
  growth: {
    ...studyKeys('growth'),
    until: described('The last time at which the gain is sought; by default it follows from the spectrum.', SCALAR),
    norm: NORM,
  },
  resolvent: {
    ...studyKeys('resolvent'),
    frequencies: described('The range [low, high] of angular frequencies; by default, around the leading modes.', PAIR),
    norm: NORM,
  },
};

const STUDY = {
  anyOf: [
    object(STUDY_KEYS.steady, ['kind']),
    object(STUDY_KEYS.spectrum, ['kind']),
    object(STUDY_KEYS.branch, ['kind', 'vary']),
    object(STUDY_KEYS.locate, ['kind', 'type', 'vary']),
    object(STUDY_KEYS.simulate, ['kind', 'until']),
    object(STUDY_KEYS.pseudospectrum, ['kind']),
    object(STUDY_KEYS.growth, ['kind']),
    object(STUDY_KEYS.resolvent, ['kind']),
  ],
};

export const FILE_KEYS = {
  name: described('The title of the problem.', TEXT),
  description: described('Free text.', TEXT),
  parameters: described('Name → number or constant expression.', mapOf(SCALAR)),
  definitions: described('Name, or f(a, b), → expression; in any order.', mapOf(EXPRESSION)),
  domain: described('Absent for ODEs and DAEs.', object(DOMAIN_KEYS)),
  fields: described('Name → kind. Scalar fields may be left out.', mapOf({ enum: FIELD_KINDS })),
  equations: described('Field → left = right, in strong form.', mapOf(TEXT)),
  boundaries: described("Boundary names, or 'others', → conditions separated by ';'.", mapOf(TEXTS)),
  start: described('Field → first guess; 0 by default.', mapOf(EXPRESSION)),
  measures: described('Name → number to report.', mapOf(SCALAR)),
  matrix: described('A Matrix Market file with the A of M dx/dt = A x, in place of equations.', TEXT),
  mass: described('A Matrix Market file with M; the identity by default.', TEXT),
  resolution: RESOLUTION,
  studies: described('Name → study.', mapOf(STUDY)),
};

/** The JSON Schema of a study file, for editors. */
export function studyFileSchema(): JsonSchema {
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Onset study file',
    ...object(FILE_KEYS),
    oneOf: [{ required: ['equations'] }, { required: ['matrix'] }],
    $defs: { resolution: described('An accuracy to reach, or a fixed grid.', object(RESOLUTION_KEYS)) },
  };
}
