name: Channel with deep grooves
description: At a fixed flow rate, the shear layer over each groove excites travelling waves from Re = 355.5.
parameters: { Re: 50, depth: 1.68 }
definitions: { L: 5 }
domain:
  box: { x: [0, L], y: [-1 - depth, 1] }
  periodic: [x]
  remove: [{ x: [3, L], y: [-1 - depth, -1] }]
fields: { u: vector, p: pressure, force: number }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + force * ex
  p: div(u) = 0
  force: integral(u.x) = L * 4 / 3
boundaries:
  others: u = 0
measures:
  friction: force * Re / 2
  probe: at(u.y, [1.5, -1])
studies:
  steady: { kind: branch, vary: { Re: [50, 450] } }
