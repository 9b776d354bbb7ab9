name: Cylinder heated at its centre
description: A shallow layer with a free top, over a floor that is hottest on the axis. Waves and rings compete to set in first.
parameters: { R: 15000, Pr: 1, Gamma: 10, delta: 1, b: 1, B: 0.05, k: 0 }
definitions:
  floor: 1 - delta * (exp(1 / b^2) - exp((1 - (r / Gamma)^2)^2 / b^2)) / (exp(1 / b^2) - 1)
domain:
  box: { r: [0, Gamma], z: [0, 1] }
  homogeneous: { theta: k }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = Pr * (-grad(p) + lap(u) + R * T * ez)
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)
boundaries:
  zmax: u.z = 0; dn(T) = -B * T
  rmax: u = 0
  zmin: u = 0; T = floor
studies:
  modes: { kind: spectrum, set: { R: 59000, k: 7 } }
  rings: { kind: locate, type: hopf, vary: R, set: { Gamma: 14.7, delta: 0.03, b: 5 } }
  lowest: { kind: locate, type: hopf, vary: R, set: { Pr: 0.4, delta: 0.05, b: 5 }, minimise: { k: [0, 20] } }
