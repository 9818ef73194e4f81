// Black on white, in a serif font: a figure for a paper.
import { linesOf, sizeOf } from './figure-room';
import type { Size } from './figure-room';
import { at, FONT_SIZE, LINE_HEIGHT, rounded } from './geometry';
import type { Box, Curve, Point } from './geometry';

export const WITNESS_COLORS = { failed: '#c62828', met: '#1b7a2f' };
const NOTE_WIDTH = 640;

/** XML has no way at all to write most control characters. */
export function xmlText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (it) => `&#${it.charCodeAt(0)};`);
}

export function curveSvg({ path, head }: Curve): string {
  return `<path d="${path}" fill="none" stroke="black"/><path d="${head}"/>`;
}

/** A node that reads `stem` in italics with a lowered `index`, or `stem` upright if it is `plain`. */
export function nodeSvg({ x, y, width, height }: Box, stem: string, index: string, plain = false): string {
  const corner = `x="${rounded(x - width / 2)}" y="${rounded(y - height / 2)}"`;
  const name = plain ? xmlText(stem) : `<tspan font-style="italic">${xmlText(stem)}</tspan>`;
  const lowered = index && `<tspan dy="3.5" font-size="${FONT_SIZE - 2}">${xmlText(index)}</tspan>`;
  return (
    `<rect ${corner} width="${width}" height="${height}" rx="${height / 2}" fill="white" stroke="black"/>` +
    `<text x="${rounded(x)}" y="${rounded(y + (index ? 3 : 4.5))}" font-size="${FONT_SIZE + 3}" text-anchor="middle">${name}${lowered}</text>`
  );
}

const SCRIPTS =
  /([₀-₉ₐ-ₜᵢ-ᵥⱼ](?:,?[₀-₉ₐ-ₜᵢ-ᵥⱼ])*|(?<=→)m(?:in|ax)(?:\.m(?:in|ax))?|(?<=[↑↓↕])(?:repl|one|spread))|([⁰¹²³⁴-⁹]+)|[^]/gu;

/** Few fonts have Unicode's lowered and raised letters, so those are set as small ordinary ones. */
export function withScripts(line: string): string {
  const runs: { text: string; shift: number }[] = [];
  for (const [text, lowered, raised] of line.matchAll(SCRIPTS)) {
    const [last, shift] = [runs.at(-1), lowered ? 3 : raised ? -4 : 0];
    if (last?.shift === shift) last.text += text;
    else runs.push({ text, shift });
  }
  const spans = runs.map(({ text, shift }, index) => {
    const dy = `dy="${shift - (runs[index - 1]?.shift ?? 0)}"`;
    if (shift !== 0)
      return `<tspan ${dy} font-size="${FONT_SIZE - 4}">${xmlText(text.normalize('NFKC'))}</tspan>`;
    return index === 0 ? xmlText(text) : `<tspan ${dy}>${xmlText(text)}</tspan>`;
  });
  return spans.join('');
}

export function captionSvg({ x, y, width, height }: Box, lines: readonly string[]): string {
  const texts = lines.map((line, row) => {
    const place = `x="${rounded(x - width / 2)}" y="${rounded(y - height / 2 + row * LINE_HEIGHT + FONT_SIZE - 1)}"`;
    return `<text ${place}>${withScripts(line)}</text>`;
  });
  return texts.join('');
}

/** `y` is the baseline. */
export function textSvg(markup: string, point: Point, anchor: 'start' | 'middle' | 'end', scale = 1): string {
  const transform = `translate(${at(point)}) scale(${Math.round(scale * 100) / 100})`;
  return `<text transform="${transform}" text-anchor="${anchor}">${markup}</text>`;
}

export function boxSvg({ x, y, width, height }: Box, attributes: string, radius = 8): string {
  const corner = `x="${rounded(x - width / 2)}" y="${rounded(y - height / 2)}"`;
  return `<rect ${corner} width="${rounded(width)}" height="${height}" rx="${radius}" ${attributes}/>`;
}

/** The type grows with the figure, so that a note can be read when the whole is shrunk to a page. */
export function notesSvg(
  notes: readonly string[],
  { x, y }: Point,
  figureWidth: number,
): Size & { parts: string[] } {
  const scale = Math.max(1, figureWidth / NOTE_WIDTH);
  const lines = notes.flatMap((note) => linesOf(note, NOTE_WIDTH));
  const texts = lines.map((line, row) =>
    textSvg(xmlText(line), { x, y: y + (row + 0.8) * LINE_HEIGHT * scale }, 'start', scale),
  );
  const { width, height } = sizeOf(lines);
  const parts = lines.length > 0 ? [`<g class="notes">${texts.join('')}</g>`] : [];
  return { parts, width: width * scale, height: height * scale };
}

export function svgDocument(title: string, size: { width: number; height: number }, parts: string[]): string {
  const [width, height] = [size.width, size.height].map(Math.ceil);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
      `font-family="'Latin Modern Roman', 'Times New Roman', Times, serif" font-size="${FONT_SIZE}" role="img">`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
