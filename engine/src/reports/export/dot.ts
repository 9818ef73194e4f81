/** Graphviz reads at most 16 kB between two quotes, and joins strings at `+`. */
const PIECE = /[^]{1,2000}/gu;

function dotString(text: string, escape: (piece: string) => string): string {
  return (text.match(PIECE) ?? ['']).map((piece) => `"${escape(piece)}"`).join(' + ');
}

const escaped = (text: string): string => text.replace(/["\\]/g, '\\$&').replaceAll('\0', '\\0');

export const dotId = (id: string): string => dotString(id, escaped);

/** Graphviz expands `\N` and `&amp;` in a label. Several lines are set flush left. */
export function dotLabel(lines: readonly string[]): string {
  const text = lines
    .map((line) => line.replace(/\p{Cc}/gu, '\ufffd') + (lines.length > 1 ? '\n' : ''))
    .join('');
  return dotString(text, (piece) => escaped(piece).replaceAll('&', '&amp;').replaceAll('\n', '\\l'));
}

export function dotDocument(name: string, statements: readonly string[]): string {
  const style = [
    'node [shape=ellipse, width=0.5, height=0.5, margin=0.03]',
    'edge [arrowsize=0.7, fontsize=11]',
  ];
  return `digraph ${dotId(name)} {\n${[...style, ...statements].map((line) => `  ${line};\n`).join('')}}\n`;
}
