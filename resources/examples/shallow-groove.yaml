name: Channel with shallow grooves
description: Two waves fit between one groove and the next, and grow from Re = 1104.
# The onset is sensitive to the lengths: cut to 6.666, 2.222 and 1.111, they raise it by 0.75.
parameters: { Re: 100, depth: 1.1111 }
definitions: { L: 6.6666 }
domain:
  box: { x: [0, L], y: [-1 - depth, 1] }
  periodic: [x]
  remove: [{ x: [2.2222, L], y: [-1 - depth, -1] }]
fields: { u: vector, p: pressure, force: number }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + force * ex
  p: div(u) = 0
  force: integral(u.x) = L * 4 / 3
boundaries:
  others: u = 0
measures:
  friction: force * Re / 2
  probe: at(u.y, [1.1111, -1])
studies:
  steady: { kind: branch, vary: { Re: [100, 1200] } }
