name: Oxidation of carbon monoxide on platinum
description: The coverages of a catalyst (Bykov, Yablonskii and Kim). Two folds lie between two Hopf points.
parameters: { q1: 2.5, q2: 2.204678, q3: 10, q4: 0.0675, q5: 1, q6: 0.1, k: 0.4 }
definitions:
  z: 1 - x - y - s
equations:
  x: x' = 2 * q1 * z^2 - 2 * q5 * x^2 - q3 * x * y
  y: y' = q2 * z - q6 * y - q3 * x * y
  s: s' = q4 * z - k * q4 * s
start: { x: 0.001137, y: 0.891483, s: 0.062345 }
studies:
  steady: { kind: branch, vary: { q2: [0.5, 2.5] } }
