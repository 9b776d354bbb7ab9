name: Grcar matrix
description: A Toeplitz matrix of order 100, far from normal. A perturbation of size 1e-4 moves its rightmost eigenvalue from 1.68 to 2.41276.
matrix: grcar.mtx
studies:
  pseudospectra: { kind: pseudospectrum, epsilon: [1e-2, 1e-4, 1e-6, 1e-8] }
  eigenvalues: { kind: spectrum, count: 10 }
