name: Bratu problem on a disk
description: The fold lies at exactly lambda = 2, where the middle has the value ln 4.
parameters: { lambda: 0 }
domain:
  outline: { radius: 1 }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries:
  others: u = 0
measures:
  peak: at(u, [0, 0])
studies:
  steady: { kind: branch, vary: { lambda: [0, 3] }, stop: [peak > 6] }
  fold: { kind: locate, type: fold, vary: lambda, from: steady.LP1, resolution: { accuracy: 1e-8 } }
