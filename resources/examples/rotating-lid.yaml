name: Cylinder with a rotating lid
description: Vortex breakdown in a closed cylinder, H/R = 2.5, in viscous units of time. The flow starts to oscillate at Re = 2707.
parameters: { Re: 1000, height: 2.5, m: 0 }
domain:
  box: { r: [0, 1], z: [0, height] }
  homogeneous: { theta: m }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u)
  p: div(u) = 0
boundaries:
  zmax: u = Re * r * etheta
  others: u = 0
measures:
  swirl: at(r * u.theta, [0.5, 0.75 * height])
studies:
  steady: { kind: branch, vary: { Re: [1000, 2800] } }
