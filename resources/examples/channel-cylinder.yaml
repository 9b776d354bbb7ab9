name: Cylinder in a channel
description: The steady DFG benchmark. Drag, lift and pressure difference are 5.5795352, 0.0106189 and 0.1175202.
parameters: { nu: 0.001, U: 0.2 }
definitions:
  H: 0.41
  D: 0.1
  force: p * normal - nu * dn(u)
domain:
  box: { x: [0, 2.2], y: [0, H] }
  remove: [{ name: cylinder, centre: [0.2, 0.2], radius: D / 2 }]
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + nu * lap(u)
  p: div(u) = 0
boundaries:
  xmin: u = [6 * U * y * (H - y) / H^2, 0]
  ymin, ymax, cylinder: u = 0
measures:
  drag: 2 * integral(dot(force, ex), cylinder) / (U^2 * D)
  lift: 2 * integral(dot(force, ey), cylinder) / (U^2 * D)
  difference: at(p, [0.15, 0.2]) - at(p, [0.25, 0.2])
studies:
  steady: { kind: steady, resolution: { accuracy: 1e-4 } }
