import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const tint = (token: string, percent: number): string => `color-mix(in srgb, var(${token}) ${percent}%, transparent)`;
const RAISED = { background: 'var(--surface-raised)', color: 'var(--text)', borderColor: 'var(--border)' };

/** To YAML an expression is one word, so its numbers are found here. Prose and comments are passed over. */
const numbers = new MatchDecorator({
  regexp: /(^(?:name|description):.*|#.*)|(?<![\p{L}\d_.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/gu,
  decoration: ([, prose]) => (prose ? null : Decoration.mark({ class: 'cm-number' })),
});

/** In the tokens' colours, so it follows the theme by itself. */
export const LOOK: Extension = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--accent)' },
      { tag: [tags.punctuation, tags.meta], color: 'var(--text-muted)' },
      { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
      { tag: tags.labelName, color: 'var(--warning)' },
    ]),
  ),
  ViewPlugin.define(
    (view) => ({
      marks: numbers.createDeco(view),
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged) this.marks = numbers.createDeco(update.view);
      },
    }),
    { decorations: ({ marks }) => marks },
  ),
  EditorView.theme({
    '&': { height: '100%', fontSize: '12.5px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-mono)', fontVariantLigatures: 'none', lineHeight: '1.65' },
    '.cm-content': { padding: '8px 0' },
    '.cm-line': { paddingLeft: 'calc(2px + 4ch)', textIndent: '-4ch' },
    '.cm-number': { color: 'var(--good)' },
    '.cm-gutters': { background: 'none', border: 'none', color: tint('--text-muted', 70) },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '32px' },
    '.cm-foldGutter': { opacity: '0' },
    '.cm-gutters:hover .cm-foldGutter': { opacity: '1' },
    '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
    '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': { background: tint('--text', 4) },
    '.cm-cursor, .cm-dropCursor': { borderColor: 'var(--text)' },
    '.cm-selectionBackground': { background: 'var(--surface-selected) !important' },
    '.cm-selectionMatch, &.cm-focused .cm-matchingBracket': { background: tint('--accent', 16) },
    '.cm-searchMatch': { background: tint('--warning', 30) },
    '.cm-lintRange-error': {
      background: tint('--danger', 12),
      textDecoration: 'underline wavy var(--danger) 1px',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '3px',
    },
    '.cm-lintPoint:after': { borderBottomColor: 'var(--danger)' },
    '.cm-diagnostic-error': { maxWidth: '420px', borderLeft: '3px solid var(--danger)', padding: '5px 9px' },
    '.cm-tooltip, .cm-panels, .cm-button, .cm-textfield, .cm-foldPlaceholder': RAISED,
    '.cm-tooltip': { borderRadius: 'var(--radius)', boxShadow: 'var(--shadow)', overflow: 'hidden' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--font-mono)', maxWidth: '440px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--surface-selected)', color: 'inherit' },
    '.cm-completionDetail': { color: 'var(--text-muted)', font: 'var(--text-small) var(--font)', marginLeft: '12px' },
  }),
];
