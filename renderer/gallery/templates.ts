export interface Template {
  readonly name: string;
  readonly description: string;
  readonly text: string;
}

/** Small models that run as they are, to be changed into one's own. */
export const TEMPLATES: readonly Template[] = [
  {
    name: 'Ordinary equations',
    description: 'A few variables that change in time',
    text: `parameters: { a: 1, b: 1 }
equations:
  x: x' = a - (b + 1) * x + x^2 * y
  y: y' = b * x - x^2 * y
start: { x: 1, y: 1 }
studies:
  steady: { kind: branch, vary: { b: [1, 3] } }
`,
  },
  {
    name: 'Reaction and diffusion',
    description: 'A field on an interval',
    text: `parameters: { r: 1 }
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = lap(u) + r * exp(u / (1 + u / 5))
boundaries:
  others: u = 0
measures:
  peak: max(u)
studies:
  steady: { kind: branch, vary: { r: [1, 6] } }
`,
  },
  {
    name: 'Incompressible flow',
    description: 'Navier–Stokes in a rectangle',
    text: `parameters: { Re: 10 }
domain:
  box: { x: [0, 1], y: [0, 1] }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0
boundaries:
  ymax: u = [16 * x^2 * (1 - x)^2, 0]
  others: u = 0
measures:
  energy: integral(dot(u, u)) / 2
studies:
  steady: { kind: branch, vary: { Re: [10, 400] } }
`,
  },
  {
    name: 'Flow past a body',
    description: 'A channel to draw obstacles in',
    text: `parameters: { Re: 5 }
domain:
  box: { x: [-3, 9], y: [-2, 2] }
  remove:
    - { name: body, centre: [0, 0], radius: 0.5 }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0
boundaries:
  xmin: u = [1 - y^2 / 4, 0]
  xmax: dn(u) / Re = p * normal
  others: u = 0
measures:
  drag: 2 * integral(p * normal.x - dn(u.x) / Re, body)
studies:
  steady: { kind: branch, vary: { Re: [5, 20] } }
`,
  },
  {
    name: 'Parallel flow',
    description: 'Waves of one wavenumber on a profile',
    text: `parameters: { Re: 4000, alpha: 1 }
domain:
  box: { y: [-1, 1] }
  homogeneous: { x: alpha }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + 2 / Re * ex
  p: div(u) = 0
boundaries:
  others: u = 0
studies:
  steady: { kind: branch, vary: { Re: [4000, 8000] } }
  modes: { kind: spectrum }
`,
  },
];
