import type { AstNode } from 'langium';
import { matchAt } from './pasted';
import type { Token } from './scanner';
import type { SourceText } from './source-text';

const LINE_END = /[^\S\r\n]*(?![^\r\n])/y;

/** Finds the comment that describes a node: the one at the end of its first or last line, or else those just above it. */
export class Descriptions {
  private readonly trailing = new Map<number, { readonly $start: number; readonly words: string }>();
  private readonly above = new Map<number, string>();

  constructor(
    private readonly source: SourceText,
    comments: readonly Token[],
  ) {
    for (const comment of comments) {
      const { start, end } = source.spanOf(comment);
      if (source.startsLine(comment) && matchAt(LINE_END, source.text, comment.$end) !== undefined) {
        const earlier = this.above.get(start.line);
        this.above.delete(start.line);
        this.above.set(end.line + 1, earlier ? `${earlier} ${wordsOf(comment)}` : wordsOf(comment));
      } else {
        this.trailing.set(start.line, { $start: comment.$start, words: wordsOf(comment) });
      }
    }
  }

  of(node: AstNode): string | undefined {
    const { start, end } = this.source.spanOf(node);
    const inside = start.line < end.line ? this.trailing.get(start.line) : undefined;
    const comment = inside ?? this.trailing.get(end.line);
    if (comment && (inside || comment.$start >= node.$end)) return comment.words || undefined;
    if (this.source.startsLine(node)) return this.above.get(start.line)?.trim() || this.ofList(node);
    return this.ofList(node);
  }

  /** An item of `objects a, b` shares the comment above the statement. */
  private ofList({ $container: statement }: AstNode): string | undefined {
    if (!statement || statement.$type === 'Block' || !this.source.startsLine(statement)) return undefined;
    return this.above.get(this.source.positionAt(statement.$start).line)?.trim() || undefined;
  }
}

function wordsOf({ image }: Token): string {
  if (image.startsWith('//')) return image.replace(/^\/+/, '').trim();
  const lines = image.slice(2, image.endsWith('*/') ? -2 : undefined).split(/\r\n?|\n/);
  return lines
    .map((line) => line.trim().replace(/^\*+ ?/, ''))
    .filter(Boolean)
    .join(' ');
}
