name: Plane Poiseuille flow
description: The Orr–Sommerfeld problem, in velocity and pressure. A Tollmien–Schlichting wave first grows at Re = 5772.
parameters: { Re: 10000, alpha: 1, beta: 0 }
domain:
  box: { y: [-1, 1] }
  homogeneous: { x: alpha, z: beta }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + 2 / Re * ex
  p: div(u) = 0
boundaries:
  others: u = 0
studies:
  modes: { kind: spectrum, resolution: { accuracy: 1e-7 } }
  band: { kind: branch, vary: { alpha: [0.5, 1.5] } }
  critical: { kind: locate, type: hopf, vary: Re, minimise: { alpha: [0.2, 3] }, resolution: { accuracy: 1e-6 } }
