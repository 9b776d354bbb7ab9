name: Brusselator on an interval
description: A uniform mixture starts to oscillate at b = 5.1184352528, with the frequency 2.0387140861.
parameters: { a: 2, b: 5, d1: 0.008, d2: 0.004 }
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = d1 * lap(u) - (b + 1) * u + u^2 * v + a
  v: dt(v) = d2 * lap(v) + b * u - u^2 * v
boundaries:
  others: u = a; v = b / a
start: { u: a, v: b / a }
studies:
  steady: { kind: branch, vary: { b: [5, 5.4] }, resolution: { accuracy: 1e-9 } }
  modes: { kind: spectrum, from: steady.H1, count: 6 }
  differences: { kind: locate, type: hopf, vary: b, resolution: { order: 1, elements: { x: 1025 } } }
