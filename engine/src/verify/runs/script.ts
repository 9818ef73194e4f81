import type { Module, ScriptedChoices, ScriptedDelivery } from '../../model/module';
import { cellSource, decisionSource } from '../../notation/source';

/** A `pick step` line of either form. */
export type ScriptLine = ScriptedChoices | ScriptedDelivery;

/** The lines as a module holds them. */
export const sortedOut = (lines: readonly ScriptLine[]): Required<Pick<Module, 'script' | 'deliveries'>> => ({
  script: lines.filter((line) => 'cell' in line),
  deliveries: lines.filter((line) => 'packets' in line),
});

export const crashesIn = (lines: readonly ScriptLine[]): ScriptedChoices[] =>
  sortedOut(lines).script.filter(({ decisions }) => decisions.some(({ kind }) => kind === 'crash'));

export const packetSource = ({ from, to, nth }: ScriptedDelivery['packets'][number]): string =>
  `${cellSource(from)} -> ${cellSource(to)}${nth ? ` #${nth}` : ''}`;

/** `noun` is what a cell is called. */
export function pickLine(line: ScriptLine, noun = 'cell'): string {
  if ('packets' in line) return `pick step ${line.step} deliver ${line.packets.map(packetSource).join(', ')}`;
  return `pick step ${line.step} ${noun} ${cellSource(line.cell)}: ${line.decisions.map(decisionSource).join(', ')}`;
}
