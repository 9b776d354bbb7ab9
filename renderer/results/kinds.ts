import type { RunSummary } from '../../core/project/records.ts';

export const isGain = (run: RunSummary | null | undefined): boolean =>
  run?.kind === 'growth' || run?.kind === 'resolvent';

/** Its state is the end of a trajectory, of which eigenvalues say nothing. */
export const isSimulation = (run: RunSummary | null | undefined): boolean => run?.kind === 'simulate';
