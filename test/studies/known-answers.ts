import { CUBE, INTERVAL, scalar, SQUARE } from './models.ts';

const { PI, exp, sqrt, tanh, cosh, sin, cos, atan, log } = Math;

/** The centre value of −Δu = 1 on the unit square, by its series. */
function torsion() {
  let sum = 0;
  for (let n = 1; n < 60; n += 2) sum += sin((n * PI) / 2) / (n ** 3 * cosh((n * PI) / 2));
  return 1 / 8 - (4 / PI ** 3) * sum;
}

/** Laplace's equation with u = 1 on the top of the unit square and 0 elsewhere. */
function hotLid(x, y) {
  let sum = 0;
  for (let n = 1; n < 200; n += 2)
    sum += (sin(n * PI * x) * exp(n * PI * (y - 1)) * (1 - exp(-2 * n * PI * y))) / (1 - exp(-2 * n * PI)) / n;
  return (4 / PI) * sum;
}

const steady = (name, model, measures, finest = 1e-8) => ({
  name,
  finest,
  model: `${model}\nmeasures:\n${Object.keys(measures)
    .map((e, k) => `  m${k}: ${e}`)
    .join('\n')}`,
  study: 'kind: steady',
  compare: (result) =>
    Object.values(measures).map((truth, k) => [result.measures[`m${k}`], result.errors[`m${k}`], truth]),
});

const spectrum = (name, model, truths) => ({
  name,
  finest: 1e-8,
  model,
  study: `kind: spectrum, count: ${truths.length}`,
  compare: ({ eigenvalues }) => truths.map((truth, k) => [eigenvalues[k].re, eigenvalues[k].error, truth]),
});

const point = (name, model, type, truth) => ({
  name,
  finest: 1e-8,
  model,
  study: `kind: locate, type: ${type}, vary: a`,
  compare: ({ points: [{ parameters, errors }] }) => [[parameters.a, errors.a, truth]],
});

const ends = (equation, left, right) =>
  `${INTERVAL}\nequations:\n  u: ${equation}\nboundaries:\n  xmin: ${left}\n  xmax: ${right}`;
const KOVASZNAY = 20 - sqrt(400 + 4 * PI ** 2);

/** Each gives [value, error bar, truth] for the numbers that it reports. */
export const KNOWN_ANSWERS = [
  steady('a boundary layer', ends('dx(u) = lap(u) / 500', 'u = 0', 'u = 1'), {
    'at(u, [0.998])': exp(-1),
    'integral(dn(u), xmax)': 500,
    'integral(u^2)': 1 / 1000,
  }),
  steady('a thin reaction layer', ends('1e-10 * lap(u) = u', 'u = 0', 'u = 1'), {
    'integral(dn(u), xmax)': 1e5,
    'mean(u)': 1e-5,
  }),
  steady('a fast wave', ends('lap(u) + 2500 * u = 0', 'u = 0', 'dn(u) + u = 50 * cos(50) + sin(50)'), {
    'at(u, [0.37])': sin(18.5),
    'integral(u^2)': 0.5 - sin(100) / 200,
    'max(u)': 1,
  }),
  steady(
    'a nonlinear front',
    `${ends('lap(u) + 3200 * (u - u^3) = 0', 'u = 0', 'u = tanh(40)')}\nstart: { u: tanh(30 * x) }`,
    {
      'at(u, [0.03])': tanh(1.2),
      'integral(1 - u^2)': tanh(40) / 40,
    },
  ),
  steady('a singular source', ends('lap(u) = 0.75 / sqrt(x)', 'u = 0', 'u = 1'), {
    'mean(u)': 0.4,
    'at(u, [0.25])': 0.125,
  }),
  steady('a sharp coefficient', ends('div((1e-3 + (x - 0.3)^2) * grad(u)) = 0', 'u = 0', 'u = 1'), {
    'at(u, [0.3])': atan(0.3 / sqrt(1e-3)) / (atan(0.3 / sqrt(1e-3)) + atan(0.7 / sqrt(1e-3))),
  }),
  steady('a jump in a coefficient', ends('div(if(x < 0.3, 1, 10) * exp(9 * x) * grad(u)) = 0', 'u = 0', 'u = 1'), {
    'at(u, [0.3])': (1 - exp(-2.7)) / (1 - exp(-2.7) + (exp(-2.7) - exp(-9)) / 10),
  }),
  steady('corner singularities', scalar(SQUARE, 'a: 0', 'lap(u) = -1'), { 'max(u)': torsion() }),
  steady(
    'a jump in boundary values',
    `${SQUARE}\nequations: { u: lap(u) = 0 }\nboundaries: { ymax: u = 1, others: u = 0 }`,
    {
      'at(u, [0.2, 0.7])': hotLid(0.2, 0.7),
      'mean(u)': 0.25,
    },
  ),
  steady(
    'a pole near the domain',
    `${SQUARE}\nequations: { u: lap(u) = 0 }\nboundaries: { others: u = log((x + 0.05)^2 + (y - 0.4)^2) }`,
    {
      'at(u, [0.1, 0.33])': log(0.15 ** 2 + 0.07 ** 2),
      'integral(dn(u), xmin)': -2 * (atan(12) + atan(8)),
    },
  ),
  steady(
    'Kovasznay flow',
    `parameters: { k: ${KOVASZNAY} }
domain: { box: { x: [-0.5, 1], y: [-0.5, 1.5] } }
fields: { u: vector, p: pressure }
equations:
  u: advect(u, u) = -grad(p) + lap(u) / 40
  p: div(u) = 0
boundaries:
  others: u = [1 - exp(k * x) * cos(2 * pi * y), k / (2 * pi) * exp(k * x) * sin(2 * pi * y)]`,
    {
      'at(u.x, [0.2, 0.1])': 1 - exp(0.2 * KOVASZNAY) * cos(0.2 * PI),
      'at(p, [0.7, 0.3]) - at(p, [0, 0.3])': (1 - exp(1.4 * KOVASZNAY)) / 2,
    },
  ),
  steady(
    'a cube',
    `${CUBE}\nequations: { u: lap(u) = 0 }\nboundaries: { others: u = sin(3 * x) * cos(4 * y) * exp(5 * z) }`,
    { 'at(u, [0.3, 0.2, 0.6])': sin(0.9) * cos(0.8) * exp(3) },
    1e-6,
  ),
  spectrum(
    'an oscillator well',
    scalar('domain: { box: { x: [-20, 20] } }', 'a: 0', 'dt(u) = lap(u) - x^2 * u'),
    [-1, -3, -5, -7],
  ),
  spectrum(
    'advection and diffusion',
    scalar(SQUARE, 'a: 0', 'dt(u) + 12 * dx(u) = lap(u)'),
    [2, 5, 5].map((n) => -36 - n * PI ** 2),
  ),
  point(
    'a sech² well',
    scalar('domain: { box: { x: [-40, 40] } }', 'a: 1.5', 'dt(u) = lap(u) - u + a * u / cosh(x)^2 - u^3'),
    'branch',
    2,
  ),
  point('a high mode of the square', scalar(SQUARE, 'a: 315', 'dt(u) = lap(u) + a * u - u^3'), 'branch', 32 * PI ** 2),
  point(
    'a fold with a conductivity',
    scalar(INTERVAL, 'a: 2', 'dt(u) = div(exp(8 * u) * grad(u)) + a * exp((exp(8 * u) - 1) / 8)'),
    'fold',
    3.513830719125161,
  ),
];
