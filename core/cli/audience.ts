import type { Progress } from '../studies/result.ts';
import { printReport } from './print.ts';
import { ProgressBar } from './progress-bar.ts';
import type { RunReport } from './report.ts';

/** Who hears of a run: a terminal, or a program that uses the library. */
export interface Audience {
  /** Lives as long as the computation. */
  watch(): Disposable & { show(progress: Progress): void };
  /** Settles when all is delivered. */
  report(title: string, report: RunReport): Promise<void>;
}

export function terminal(json?: boolean): Audience {
  return {
    watch: () => new ProgressBar(process.stderr),
    report: (title, report) => printReport(title, report, process.uptime(), json),
  };
}
