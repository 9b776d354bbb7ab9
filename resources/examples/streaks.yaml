name: Streaks in a channel
description: Plane Poiseuille flow is stable at Re = 1000, yet streamwise vortices lift up streaks with 196 times their energy.
parameters: { Re: 1000, alpha: 0, beta: 2.04 }
domain:
  box: { y: [-1, 1] }
  homogeneous: { x: alpha, z: beta }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + 2 / Re * ex
  p: div(u) = 0
boundaries:
  others: u = 0
studies:
  optimal: { kind: growth, until: 300, resolution: { accuracy: 1e-6 } }
  forced: { kind: resolvent, set: { alpha: 1, beta: 1 }, frequencies: [-1.5, 0.5] }
  modes: { kind: spectrum, set: { alpha: 1, beta: 1 }, count: 6 }
