name: Wake of a cylinder
description: Near Re = 46.6 the steady wake starts to shed vortices, at an angular frequency of 0.74.
parameters: { Re: 40 }
domain:
  box: { x: [-60, 200], y: [-30, 30] }
  remove: [{ name: cylinder, centre: [0, 0], radius: 0.5 }]
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0
boundaries:
  xmin: u = [1, 0]
  ymin, ymax: u.y = 0
  cylinder: u = 0
measures:
  drag: 2 * integral(p * normal.x - dn(u.x) / Re, cylinder)
studies:
  hopf: { kind: locate, type: hopf, vary: Re }
