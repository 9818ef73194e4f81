// Names get their colors from the server. The rest is told by its look, so that it needs no waiting.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField } from '@codemirror/state';
import type { Text } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The grammar's, from the build. */
declare const KEYWORDS: string[];

const pmod = StreamLanguage.define({
  name: 'pmod',
  startState: () => ({ isInComment: false }),
  token(line, state) {
    if (state.isInComment || line.match('/*')) {
      state.isInComment = !line.match(/^.*?\*\//);
      if (state.isInComment) line.skipToEnd();
      return 'comment';
    }
    if (line.match(/^\/\/.*/)) return 'comment';
    if (line.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (line.match(/^\d+/)) return 'number';
    if (line.match(/^(?:->|→)/)) return 'keyword';
    if (line.match(/^\p{L}[\p{L}\p{M}\d']*/u)) return KEYWORDS.includes(line.current()) ? 'keyword' : null;
    line.next();
    return null;
  },
  languageData: { commentTokens: { line: '//' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } },
});

const style = HighlightStyle.define(
  (['comment', 'string', 'number', 'keyword'] as const).map((name) => ({
    tag: tags[name],
    class: `is-${name}`,
  })),
);

const setNames = StateEffect.define<DecorationSet>();

const names = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(setNames))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** `data` is the server's semantic tokens for `doc`. */
export function coloredNames(
  doc: Text,
  data: readonly number[],
  types: readonly string[],
): StateEffect<unknown> {
  const marks = types.map((type) => Decoration.mark({ class: `name is-${type}` }));
  const ranges = [];
  for (let at = 0, line = 1, column = 0; at < data.length; at += 5) {
    line += data[at];
    column = data[at + 1] + (data[at] === 0 ? column : 0);
    const from = doc.line(line).from + column;
    if (data[at + 2] > 0) ranges.push(marks[data[at + 3]].range(from, from + data[at + 2]));
  }
  return setNames.of(Decoration.set(ranges, true));
}

export const colors = [pmod, syntaxHighlighting(style), names];
