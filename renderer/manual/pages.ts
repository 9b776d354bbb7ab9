/** The manual's pages as Markdown tokens, cut into sections. Nothing here makes markup. */
import { lexer, type MarkedToken, type Token } from 'marked';

export interface Section {
  /** As GitHub names a heading, which is what the pages link to. */
  readonly anchor: string;
  readonly heading: string;
  readonly tokens: readonly Token[];
  readonly text: string;
}

export interface ManualPage {
  /** The file's name. */
  readonly name: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

export interface Place {
  readonly page: string;
  readonly anchor?: string;
}

export const FIRST_PAGE = 'README.md';

/** The words without their markup. */
function textOf(tokens: readonly Token[], between = ''): string {
  const wordsOf = (token: MarkedToken): string => {
    if (token.type === 'list') return token.items.map((item) => textOf(item.tokens, ' ')).join(' ');
    if (token.type === 'table')
      return [token.header, ...token.rows]
        .flat()
        .map((cell) => textOf(cell.tokens))
        .join(' · ');
    if ('tokens' in token && token.tokens) return textOf(token.tokens);
    return 'text' in token ? token.text : '';
  };
  return (tokens as MarkedToken[]).map(wordsOf).join(between);
}

export function readPage(name: string, markdown: string): ManualPage {
  const groups: Token[][] = [];
  for (const token of lexer(markdown)) {
    if (token.type === 'heading' || groups.length === 0) groups.push([]);
    groups.at(-1)!.push(token);
  }
  const counts = new Map<string, number>();
  const sections = groups.map((tokens): Section => {
    const heading = tokens[0].type === 'heading' ? textOf([tokens[0]]) : '';
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    const text = textOf(tokens.slice(heading ? 1 : 0), ' ')
      .replace(/\s+/g, ' ')
      .trim();
    return { anchor: count > 0 ? `${slug}-${count}` : slug, heading, tokens, text };
  });
  return { name, title: sections.at(0)?.heading || name, sections };
}

/** The name of a file beside the pages, or null for anything elsewhere: a source file, or another site. */
export function fileOf(href: string): string | null {
  return /^(?:\.\/|\.\.\/|docs\/)?([\w-]+\.(?:md|png|svg))$/.exec(href)?.[1] ?? null;
}

/** Null if the link leaves the manual. */
export function placeOf(href: string, from: string): Place | null {
  const [path, anchor] = href.split('#');
  const page = path === '' ? from : fileOf(path);
  return page?.endsWith('.md') ? { page, anchor } : null;
}

/** The first page, then those that its tables list in that order, then the rest. */
export function inReadingOrder(pages: readonly ManualPage[]): ManualPage[] {
  const tokens = pages.find(({ name }) => name === FIRST_PAGE)?.sections.flatMap((section) => section.tokens) ?? [];
  const listed = tokens.flatMap(({ type, raw }) => (type === 'table' ? (raw.match(/[\w-]+\.md/g) ?? []) : []));
  const order = [FIRST_PAGE, ...listed, ...pages.map(({ name }) => name)];
  return pages.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
}
