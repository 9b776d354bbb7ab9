name: Channel with a corrugated wall
description: As the wall's waves deepen, the same flow rate needs more force, and eddies appear in the troughs.
parameters: { Re: 100, H: 0.05, alpha: 3, waves: 1 }
definitions: { L: 2 * pi * waves / alpha }
domain:
  box: { x: [0, L], y: [-1, 1] }
  periodic: [x]
  map: { y: y + H * (1 + cos(alpha * x)) * (1 - y) / 2 }
fields: { u: vector, p: pressure, force: number }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + force * ex
  p: div(u) = 0
  force: integral(u.x, xmin) = 4 / 3
boundaries:
  others: u = 0
measures:
  friction: force * Re / 2
  trough: at(u.x, [pi / alpha, -0.95])
studies:
  deepen: { kind: branch, vary: { H: [0, 0.2] }, mark: [trough = 0] }
  periods: { kind: steady, sweep: { waves: [1, 2, 3] }, resolution: { accuracy: 1e-6 } }
