export type CriticalKind = 'fold' | 'branch' | 'hopf';

/** Whether the operator of disturbances with a wavenumber is real in some units, so that its eigenvalues come in pairs. */
export type WaveKind = 'real' | 'complex';

export interface CriticalSetting {
  readonly kind: CriticalKind;
  /** Present where the critical modes have a wavenumber, and so are not the state's own. */
  readonly wave?: WaveKind;
  readonly multiplicity: number;
  readonly scales: readonly number[];
  /** The size of the critical eigenvalues a little way off. */
  readonly rate: number;
}

/** Whether the critical modes are complex vectors, and whether F = 0 is singular at the point. */
export const shapeOf = ({
  kind,
  wave,
}: Pick<CriticalSetting, 'kind' | 'wave'>): { isComplex: boolean; isUnfolded: boolean } => ({
  isComplex: kind === 'hopf' || wave !== undefined,
  isUnfolded: kind === 'branch' && wave === undefined,
});
