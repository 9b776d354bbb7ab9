name: Bratu problem on an interval
description: Heat from a reaction against conduction. Beyond the fold at lambda = 3.513830719 there is no steady state.
parameters: { lambda: 0 }
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries:
  others: u = 0
measures:
  peak: max(u)
studies:
  steady: { kind: branch, vary: { lambda: [0, 4] }, mark: [lambda = 1], resolution: { accuracy: 1e-8 } }
  upper: { kind: spectrum, from: steady.M2, count: 4 }
