name: Convection in an infinite layer
description: Heated from below between rigid plates. Rolls set in at Ra = 1707.76, with the wavenumber 3.116.
parameters: { Ra: 1000, Pr: 1, k: 3 }
domain:
  box: { z: [0, 1] }
  homogeneous: { x: k }
fields: { u: vector, p: pressure, T: scalar }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + Pr * lap(u) + Ra * Pr * T * ez
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)
boundaries:
  zmin: u = 0; T = 1
  zmax: u = 0; T = 0
resolution: { accuracy: 1e-7 }
studies:
  critical: { kind: locate, type: branch, vary: Ra, minimise: { k: [0.5, 10] } }
  band: { kind: branch, set: { Ra: 3000 }, vary: { k: [0.5, 8] } }
  neutral: { kind: locate, type: branch, vary: Ra, sweep: { k: [1, 2, 3, 4, 5, 6] } }
