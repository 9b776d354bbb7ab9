import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNode, type VNodeArrayChildren, type VNodeChild } from 'vue';
import { fileOf, placeOf, type ManualPage, type Place } from './pages.ts';

/**
 * A page as elements. Markup in it stays text, and only the manual's own pages and pictures are linked or loaded, so
 * nothing in it can reach the network.
 */
export function renderPage(page: ManualPage, go: (place: Place) => void): VNode[] {
  const all = (tokens: readonly Token[]): VNodeArrayChildren => (tokens as MarkedToken[]).map(one);
  const row = (tag: string, cells: readonly Tokens.TableCell[]): VNode =>
    h(
      'tr',
      cells.map(({ tokens, align }) => h(tag, { style: { textAlign: align } }, all(tokens))),
    );

  function link({ href, text, tokens }: Tokens.Link): VNodeChild {
    const place = placeOf(href, page.name);
    if (place === null) return [all(tokens), /^https?:/.test(href) && text !== href ? ` (${href})` : ''];
    const follow = (event: Event): void => (event.preventDefault(), go(place));
    return h('a', { href: '#', onClick: follow, onAuxclick: follow }, all(tokens));
  }

  function one(token: MarkedToken): VNodeChild {
    switch (token.type) {
      case 'heading':
        return h(`h${token.depth}`, all(token.tokens));
      case 'paragraph':
        return h('p', all(token.tokens));
      case 'strong':
      case 'em':
      case 'del':
      case 'blockquote':
        return h(token.type, all(token.tokens));
      case 'br':
      case 'hr':
        return h(token.type);
      case 'code':
        return h('pre', h('code', token.text));
      case 'codespan':
        return h('code', token.text);
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          token.items.map(({ tokens }) => h('li', all(tokens))),
        );
      case 'table':
        return h('table', [
          h('thead', row('th', token.header)),
          h(
            'tbody',
            token.rows.map((cells) => row('td', cells)),
          ),
        ]);
      case 'link':
        return link(token);
      case 'image':
        return fileOf(token.href) ? h('img', { src: `manual/${fileOf(token.href)}`, alt: token.text }) : token.text;
      case 'text':
        return token.tokens ? all(token.tokens) : token.text;
      default:
        return 'text' in token ? token.text : null;
    }
  }

  return page.sections.map(({ anchor, tokens }) => h('section', { 'data-anchor': anchor }, all(tokens)));
}
