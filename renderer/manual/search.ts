import type { ManualPage, Place } from './pages.ts';

export interface Hit extends Place {
  readonly title: string;
  readonly heading: string;
  /** What comes before the first word found, that word, and what follows. */
  readonly excerpt: readonly [string, string, string];
}

const MOST_HITS = 40;
const HEADING_WEIGHT = 10;
const [BEFORE, AFTER] = [30, 70];

function excerptOf(text: string, words: readonly string[]): Hit['excerpt'] {
  const word = words.find((each) => text.toLowerCase().includes(each)) ?? '';
  const start = text.toLowerCase().indexOf(word);
  const end = start + word.length;
  const before = start > BEFORE ? `…${text.slice(start - BEFORE, start).replace(/^\S*\s/, '')}` : text.slice(0, start);
  return [before, text.slice(start, end), text.slice(end, end + AFTER) + (text.length > end + AFTER ? '…' : '')];
}

/** The sections that hold every word. Those that have them in their heading, or often, come first. */
export function search(pages: readonly ManualPage[], query: string): Hit[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = pages.flatMap(({ name, title, sections }) =>
    sections.flatMap(({ anchor, heading, text }) => {
      const scores = words.map(
        (word) =>
          (heading.toLowerCase().includes(word) ? HEADING_WEIGHT : 0) +
          Math.sqrt(text.toLowerCase().split(word).length - 1),
      );
      if (words.length === 0 || scores.includes(0)) return [];
      const hit: Hit = { page: name, anchor, title, heading, excerpt: excerptOf(text, words) };
      return { hit, score: scores.reduce((sum, score) => sum + score) };
    }),
  );
  return found
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_HITS)
    .map(({ hit }) => hit);
}
