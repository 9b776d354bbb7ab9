export { formatPlain, formatUncertain } from '../figures/chart/uncertain.ts';
