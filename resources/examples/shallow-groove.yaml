name: Channel with shallow grooves
description: Two waves fit between one groove and the next, and grow from Re = 1104.2.
parameters: { Re: 100, depth: 1.111 }
definitions: { L: 6.666 }
domain:
  box: { x: [0, L], y: [-1 - depth, 1] }
  periodic: [x]
  remove: [{ x: [2.222, L], y: [-1 - depth, -1] }]
fields: { u: vector, p: pressure, force: number }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + force * ex
  p: div(u) = 0
  force: integral(u.x) = L * 4 / 3
boundaries:
  others: u = 0
measures:
  friction: force * Re / 2
  probe: at(u.y, [1.111, -1])
studies:
  steady: { kind: branch, vary: { Re: [100, 1200] } }
