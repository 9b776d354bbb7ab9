name: Taylor–Couette flow
description: Between a turning inner cylinder and an outer one at rest, with the gap and the inner speed as units. Taylor vortices set in.
parameters: { Re: 50, eta: 0.5, mu: 0, m: 0, k: 3 }
definitions:
  inner: eta / (1 - eta)
domain:
  box: { r: [inner, inner + 1] }
  homogeneous: { theta: m, z: k }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0
boundaries:
  rmin: u = etheta
  rmax: u = mu / eta * etheta
resolution: { accuracy: 1e-6 }
studies:
  onset: { kind: branch, vary: { Re: [50, 100] } }
  critical: { kind: locate, type: branch, vary: Re, minimise: { k: [1, 8] } }
  spirals: { kind: locate, type: hopf, vary: Re, set: { eta: 0.883, mu: -1 }, minimise: { m: [0, 6], k: [2, 6] } }
