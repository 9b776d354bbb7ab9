name: Belousov–Zhabotinsky reaction
description: The Oregonator of Field and Noyes, scaled. Between two Hopf points it oscillates in stiff bursts.
parameters: { f: 1, epsilon: 0.01, delta: 2.5e-5, q: 1e-4 }
equations:
  x: epsilon * x' = q * y - x * y + x * (1 - x)
  y: delta * y' = -q * y - x * y + f * z
  z: z' = x - z
start: { x: 0.01, y: 1, z: 0.01 }
measures:
  acid: log10(x)
  bromide: log10(y)
  cerium: log10(z)
studies:
  bursts: { kind: simulate, until: 30, plot: [acid, bromide, cerium] }
  steady: { kind: branch, vary: { f: [0.3, 3] } }
