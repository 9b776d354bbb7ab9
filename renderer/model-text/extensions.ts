import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { Outline } from '../../core/studies/views/outline-types.ts';

const SELECTED = { background: 'var(--surface-selected) !important' };
const RAISED = { background: 'var(--surface-raised)', color: 'var(--text)', borderColor: 'var(--border)' };

export const STUDY_FILE: Extension = [
  basicSetup,
  yaml(),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Text of the model' }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--accent)' },
      { tag: [tags.comment, tags.punctuation, tags.meta], color: 'var(--text-muted)' },
      { tag: tags.string, color: 'var(--good)' },
    ]),
  ),
  EditorView.theme({
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-mono)', fontVariantLigatures: 'none', lineHeight: '1.65' },
    '.cm-gutters': { background: 'none', border: 'none', color: 'var(--text-muted)' },
    '.cm-activeLine, .cm-activeLineGutter': { background: 'color-mix(in srgb, var(--text) 4%, transparent)' },
    '.cm-cursor': { borderColor: 'var(--text)' },
    '.cm-selectionBackground': SELECTED,
    '.cm-tooltip, .cm-panels, .cm-button, .cm-textfield, .cm-foldPlaceholder': RAISED,
  }),
];

export function underline(view: EditorView, fault: Outline['fault']): void {
  const { state } = view;
  if (fault === null) return view.dispatch(setDiagnostics(state, []));
  const line = state.doc.line(Math.max(1, Math.min(fault.line, state.doc.lines)));
  const from = Math.min(line.from + Math.max(0, fault.column - 1), line.to);
  const to = state.wordAt(from)?.to ?? Math.min(from + 1, line.to);
  view.dispatch(setDiagnostics(state, [{ from, to, severity: 'error', message: fault.message }]));
}
