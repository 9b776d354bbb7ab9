import type { RunSummary } from '../../core/project/records.ts';

/** Its state is the end of a trajectory, of which eigenvalues say nothing. */
export const isSimulation = (run: RunSummary | null | undefined): boolean => run?.kind === 'simulate';
