// The graph of a module's configurations. A halting one has two borders, and one whose steps were cut off a dashed one.
import type { ConfigurationNode } from '#engine/verify/explore/listing';
import { dotDocument, dotLabel } from './dot';
import { FONT_SIZE, LINE_HEIGHT, rounded, textWidth } from './geometry';
import type { Box } from './geometry';
import { layOutDiagram, MAX_STATES, MAX_TRANSITIONS } from './state-layout';
import { curveSvg, svgDocument, xmlText } from './svg';

export const MOST_DRAWN = {
  dot: { configurations: 10_000, arrows: 100_000 },
  svg: { configurations: MAX_STATES, arrows: MAX_TRANSITIONS },
} as const;

const MAX_LINES = 20;
const MAX_LINE_LENGTH = 200;
const BORDER_GAP = 3;
const DOT_STYLES = { moves: '', halts: ', peripheries=2', cut: ', style="rounded,dashed"' };

function linesOf({ lines, result }: ConfigurationNode): string[] {
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '…'] : lines;
  return [...shown, ...(result === undefined ? [] : [`result ${result}`])].map((line) =>
    line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line,
  );
}

export function configurationsDot(name: string, graph: readonly ConfigurationNode[]): Iterable<string> {
  function* statements(): Generator<string> {
    yield* [
      'node [shape=box, style=rounded, margin=0.1]',
      'start [shape=point, width=0.05, height=0.05]',
      'start -> 0',
    ];
    for (const [at, node] of graph.entries()) {
      yield `${at} [label=${dotLabel(linesOf(node))}${DOT_STYLES[node.kind]}]`;
      for (const next of node.successors) yield `${at} -> ${next}`;
    }
  }
  return dotDocument(name, statements());
}

export function configurationsSvg(name: string, graph: readonly ConfigurationNode[]): string {
  const texts = graph.map(linesOf);
  const sizes = texts.map((lines) => {
    const height = (lines.length + 1) * LINE_HEIGHT;
    return { width: Math.max(0, ...lines.map(textWidth)) + height, height };
  });
  const arrows = graph.flatMap(({ successors }, from) =>
    successors.map((to) => ({ from, to, size: { width: 0, height: 0 } })),
  );
  const layout = layOutDiagram(sizes, arrows);
  return svgDocument(`The configurations of ${name}`, layout, [
    ...[layout.entry, ...layout.edges].map(curveSvg),
    ...layout.nodes.map((box, at) => configurationSvg(box, texts[at], graph[at].kind)),
  ]);
}

function configurationSvg(box: Box, lines: readonly string[], kind: ConfigurationNode['kind']): string {
  const border = (inset: number): string => {
    const [width, height] = [box.width - 2 * inset, box.height - 2 * inset];
    const corner = `x="${rounded(box.x - width / 2)}" y="${rounded(box.y - height / 2)}"`;
    const dashes = kind === 'cut' ? ' stroke-dasharray="4 3"' : '';
    return `<rect ${corner} width="${width}" height="${height}" rx="${height / 2}" fill="white" stroke="black"${dashes}/>`;
  };
  const top = box.y - (lines.length * LINE_HEIGHT) / 2 + FONT_SIZE - 1;
  const texts = lines.map(
    (line, row) =>
      `<text x="${rounded(box.x)}" y="${rounded(top + row * LINE_HEIGHT)}" text-anchor="middle">${xmlText(line)}</text>`,
  );
  return border(0) + (kind === 'halts' ? border(BORDER_GAP) : '') + texts.join('');
}
