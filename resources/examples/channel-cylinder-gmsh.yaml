name: Cylinder in a channel, from Gmsh
description: The DFG benchmark on an imported mesh of second order, whose physical groups name the boundaries.
parameters: { nu: 0.001, U: 0.2 }
definitions:
  H: 0.41
  D: 0.1
  force: p * normal - nu * dn(u)
domain:
  mesh: channel-cylinder.msh
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + nu * lap(u)
  p: div(u) = 0
boundaries:
  inlet: u = [6 * U * y * (H - y) / H^2, 0]
  walls, cylinder: u = 0
measures:
  drag: 2 * integral(dot(force, ex), cylinder) / (U^2 * D)
  lift: 2 * integral(dot(force, ey), cylinder) / (U^2 * D)
  difference: at(p, [0.15, 0.2]) - at(p, [0.25, 0.2])
studies:
  steady: { kind: steady }
