name: Onsets on an L-shape
description: Branches leave the zero state at the eigenvalues of the Laplacian. The first mode is singular in the inner corner.
parameters: { lambda: 0 }
domain:
  box: { x: [0, 1], y: [0, 1] }
  remove: [{ x: [0.5, 1], y: [0.5, 1] }]
equations:
  u: dt(u) = lap(u) + lambda * sinh(u)
boundaries:
  others: u = 0
studies:
  onsets: { kind: branch, vary: { lambda: [0, 85] }, resolution: { accuracy: 1e-6 } }
  differences: { kind: branch, vary: { lambda: [0, 85] }, resolution: { order: 1, elements: 20 } }
