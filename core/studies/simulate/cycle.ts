import type { Motion } from '../../discretise/motion/motion.ts';
import { Integrator } from '../../dynamics/integrator.ts';
import { periodAhead, type Period, type Section } from '../../dynamics/period.ts';
import type { SimulateStudy } from '../../language/study-file.ts';
import type { Task } from '../task.ts';
import { settingsOf, slackOf, type TwinsState } from './twins.ts';

/** However loose the study's accuracy, a slow decay must show. */
const TOLERANCE = 1e-11;
/** A swing below this share of a variable's largest size is what is left of one. */
const FAINT = 1e-7;

/** Midway in the variable that has lately swung most for its size. */
function sectionOf({ recent: { low, high }, positions }: TwinsState, study: SimulateStudy): Section | null {
  const [{ peaks }, slack] = [positions[0], slackOf(positions, study)];
  const swings = high.map((top, i) => (top - low[i] > 10 * slack[i] ? (top - low[i]) / peaks[i] : 0));
  const variable = swings.reduce((best, swing, i) => (swing > swings[best] ? i : best), 0);
  return swings[variable] > FAINT ? { variable, level: (low[variable] + high[variable]) / 2 } : null;
}

/** The period that both the path and its twin have settled on, if they have. */
export function* settledPeriod(newMotion: () => Motion, study: SimulateStudy, state: TwinsState): Task<Period | null> {
  const section = sectionOf(state, study);
  if (!section) return null;
  const found: Period[] = [];
  for (const isTwin of [true, false]) {
    const settings = settingsOf({ ...study, step: null }, Math.min(state.tolerance, TOLERANCE), isTwin);
    using integrator = new Integrator(newMotion(), settings, state.positions[+isTwin]);
    const search = periodAhead(integrator, section, { ...settings, longest: (study.until - study.begin) / 2 });
    let next = search.next();
    for (; !next.done; next = search.next()) yield { fraction: 1, message: 'looking for a period' };
    if (!next.value) return null;
    found.push(next.value);
  }
  const [{ value: other }, { value, error }] = found;
  return { value, error: error + 2 * Math.abs(value - other) };
}
