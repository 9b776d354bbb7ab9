name: Bratu problem on a square
description: The fold lies at lambda = 6.808124423. Past it the heat gathers in the middle, and the grid follows.
parameters: { lambda: 0 }
domain:
  box: { x: [0, 1], y: [0, 1] }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries:
  others: u = 0
measures:
  peak: at(u, [0.5, 0.5])
studies:
  steady: { kind: branch, vary: { lambda: [0, 8] } }
  fold: { kind: locate, type: fold, vary: lambda, from: steady.LP1, resolution: { accuracy: 1e-8 } }
