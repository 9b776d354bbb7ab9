name: Onsets on a square with a hole
description: The grid keeps the square's symmetries, so the second onset stays a double point.
parameters: { lambda: 0 }
domain:
  box: { x: [0, 1], y: [0, 1] }
  remove: [{ name: hole, x: [0.45, 0.55], y: [0.45, 0.55] }]
equations:
  u: dt(u) = lap(u) + lambda * sinh(u)
boundaries:
  others: u = 0
studies:
  onsets: { kind: branch, vary: { lambda: [0, 100] }, resolution: { accuracy: 1e-4 } }
  differences: { kind: branch, vary: { lambda: [0, 100] }, resolution: { order: 1, elements: 20 } }
