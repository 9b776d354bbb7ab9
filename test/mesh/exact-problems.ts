// Problems on shapes of lines and arcs whose answers are known.

const heat = (outline: string, boundaries = 'others: u = 0') =>
  `domain: { outline: ${outline} }\nequations: { u: dt(u) = lap(u) }\nboundaries: { ${boundaries} }`;

const HALF_DISK = '[{ from: [1, 0], turn: pi }, { from: [-1, 0], name: free }, [0, 0]]';
const SECTOR = '[[0, 0], { from: [1, 0], turn: 3 * pi / 2 }, [0, -1]]';

/** The leading eigenvalues of the Laplacian, negated. On disks and sectors they are squares of zeros of Bessel functions. */
export const SPECTRA: [string, string, number[]][] = [
  ['a disk', heat('{ radius: 1 }'), [5.78318596294678, 14.68197064212389, 14.68197064212389]],
  ['a sector of 270°', heat(SECTOR), [3.37561065269362 ** 2]],
  ['an L-shape', heat('[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]'), [9.63972384402194, 15.19725192645434]],
  ['half a disk, insulated along one radius', heat(HALF_DISK, 'free: dn(u) = 0, others: u = 0'), [Math.PI ** 2]],
  ['an equilateral triangle', heat('[[0, 0], [1, 0], [0.5, sqrt(3) / 2]]'), [(16 * Math.PI ** 2) / 3]],
];

const EPSILON = 0.002;

/** Each has one measure, m. */
export const MEASURES: [string, string, number][] = [
  [
    'a boundary layer in a disk',
    `domain: { outline: { radius: 1 } }
equations: { u: ${EPSILON}^2 * lap(u) = u }
boundaries: { others: u = 1 }
measures: { m: mean(u) }`,
    // 2ε I₁/I₀ at 1/ε, by its asymptotic series.
    2 * EPSILON * (1 - EPSILON / 2 - EPSILON ** 2 / 8 - EPSILON ** 3 / 8),
  ],
  [
    'a jump in the values on a circle',
    `domain: { outline: [{ from: [1, 0], turn: pi / 2, name: hot }, { from: [0, 1], turn: 3 * pi / 2 }] }
equations: { u: lap(u) = 0 }
boundaries: { hot: u = 1, others: u = 0 }
measures: { m: "at(u, [0.5, 0.5])" }`,
    // The arc spans the angle π from there, and the harmonic measure is that over π, less the arc's share of the circle.
    0.75,
  ],
  [
    'the capacity of eccentric cylinders',
    `domain: { outline: { radius: 1 }, remove: { name: core, centre: [0.45, 0], radius: 0.5 } }
equations: { u: lap(u) = 0 }
boundaries: { core: u = 1, others: u = 0 }
measures: { m: "integral(dn(u), core)" }`,
    (2 * Math.PI) / Math.acosh(1.25 - 0.45 ** 2),
  ],
  [
    'the torque of circular Couette flow',
    `domain: { outline: { radius: 2 }, remove: { name: core, radius: 1 } }
fields: { u: vector, p: pressure }
equations:
  u: advect(u, u) = -grad(p) + lap(u) / 20
  p: div(u) = 0
boundaries: { core: "u = [-y, x]", others: u = 0 }
measures: { m: "integral(dot(dn(u), u), core)" }`,
    (10 * Math.PI) / 3,
  ],
];
