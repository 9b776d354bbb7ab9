name: Pipe flow
description: Hagen–Poiseuille flow, with the centre speed and the radius as units. Every mode decays, however large Re is.
parameters: { Re: 3000, m: 1, alpha: 1 }
domain:
  box: { r: [0, 1] }
  homogeneous: { theta: m, z: alpha }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + 4 / Re * ez
  p: div(u) = 0
boundaries:
  rmax: u = 0
measures:
  speed: mean(u.z)
studies:
  modes: { kind: spectrum, count: 5, sweep: { m: [0, 1, 2] }, resolution: { accuracy: 1e-7 } }
