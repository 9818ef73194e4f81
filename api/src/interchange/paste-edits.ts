import type { PastedRules } from './pasted';

export interface TextEdit {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** Outside comments and quotes, the language has no backslash and no dollar. */
export const HAS_LATEX = /^(?:[^"/]|\/(?![/*]))*?[\\$]/;

/** The text to read the LaTeX into: what is about to go declares nothing, and its braces end no block. */
export const blanked = (text: string, from: number, to: number): string =>
  text.slice(0, from) + text.slice(from, to).replace(/\S/g, ' ') + text.slice(to);

/** What puts the rules in the place of a selection. */
export function pasteEdits(text: string, from: number, to: number, pasted: PastedRules): TextEdit[] {
  const { states } = pasted;
  const rules = placed(text, from, to, pasted);
  return states ? [{ from: states.at, to: states.at, insert: states.text }, rules] : [rules];
}

/** Statements stand on lines of their own, and rule sets outside any block. */
function placed(text: string, from: number, to: number, pasted: PastedRules): TextEdit {
  const { source, isFragment, blockEnd, statementEnd } = pasted;
  const lineStart = (at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
  const lineEnd = (at: number): number => at + text.slice(at).search(/[\r\n]|$/);
  const rules = isFragment ? source.replace(/^(?=.)/gm, '  ') : source;
  const below = (at: number, gap: string): TextEdit => ({
    from: lineEnd(at),
    to: lineEnd(at),
    insert: gap + rules.trimEnd(),
  });
  if (blockEnd !== undefined && !isFragment) return below(blockEnd, '\n\n');

  const endsBlock = (at: number): boolean => blockEnd !== undefined && lineEnd(at) === lineEnd(blockEnd);
  const startsLine = text.slice(lineStart(from), from).trim() === '';
  const after = text.slice(to, lineEnd(to)).trim();
  // A cursor inside a statement must not cut it in two, even one that goes on over lines.
  if (from === to && statementEnd !== undefined && !endsBlock(statementEnd)) return below(statementEnd, '\n');
  if (from === to && !startsLine) {
    if (after !== '' && !after.startsWith('}') && !endsBlock(to)) return below(to, '\n');
    // A blank line parts two blocks.
    if (after === '' && !isFragment) return below(to, '\n\n');
  }
  const indent = text.slice(lineStart(to), to).replace(/\S.*/, '');
  const insert = (startsLine ? '' : '\n') + (after === '' ? rules.trimEnd() : rules + indent);
  return { from: startsLine ? lineStart(from) : from, to, insert };
}
