name: Convection in a 10 × 1 box
description: Heated from below, with rigid, insulating sides. Ten, nine, eleven and twelve cells set in one after another.
parameters: { Ra: 1600, Pr: 5.5, width: 10 }
domain:
  box: { x: [0, width], y: [0, 1] }
fields: { u: vector, p: pressure, T: scalar }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + Pr * lap(u) + Ra * Pr * T * ey
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)
boundaries:
  ymin: u = 0; T = 1
  ymax: u = 0; T = 0
  others: u = 0
measures:
  nusselt: mean(dn(T), ymin)
studies:
  onsets: { kind: branch, vary: { Ra: [1600, 1850] }, resolution: { accuracy: 1e-5 } }
