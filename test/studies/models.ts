/** Lines of study files that several tests share. */

export const INTERVAL = 'domain: { box: { x: [0, 1] } }';
export const SQUARE = 'domain: { box: { x: [0, 1], y: [0, 1] } }';
export const CUBE = 'domain: { box: { x: [0, 1], y: [0, 1], z: [0, 1] } }';

export const NAVIER_STOKES = `
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0`;

export const BOUSSINESQ = `
fields: { u: vector, p: pressure, T: scalar }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + Pr * lap(u) + Ra * Pr * T * ey
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)`;

/** An ODE from lines such as "x' = a - x^2". */
export function ode(parameters, equations, start = '') {
  const lines = equations.map((equation) => `  ${/^\w+/.exec(equation)[0]}: ${equation.replace(/^\w+: /, '')}`);
  return `parameters: { ${parameters} }\nequations:\n${lines.join('\n')}\n${start && `start: { ${start} }`}`;
}

/** A scalar equation for u, which is zero on the boundary. */
export const scalar = (domain, parameters, equation, rest = '') =>
  `parameters: { ${parameters} }\n${domain}\nequations:\n  u: ${equation}\nboundaries: { others: u = 0 }\n${rest}`;
