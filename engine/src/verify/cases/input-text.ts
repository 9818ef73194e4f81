// What is particular to one case of a check, in words.
import type { Check, Module } from '../../model/module';
import { cellSource, objectsSource } from '../../notation/source';
import { listed } from '../../text/words';
import { ownStructureOf, subjectOf } from './case';
import type { Case, CaseModule } from './case';

const MAX_VALUES_SHOWN = 20;

/** The objects of each picked multiset, as in a `cell` line. */
export const multisetTexts = ({ multisets = new Map() }: CaseModule): [string, string][] =>
  [...multisets].map(([name, objects]) => [name, objectsSource(objects) || 'λ']);

function pickedTexts(subject: CaseModule, cellWord: string, maxValues: number): [string, string][] {
  const { structure, numbers = new Map<string, number>() } = subject.module;
  const shown = (values: readonly number[]): string =>
    `(${values.slice(0, maxValues).join(', ')}${values.length > maxValues ? ', …' : ''})`;
  return [
    ...[...subject.picks].map(([name, cell]): [string, string] => [
      name,
      cellWord + cellSource(structure.cells[cell]),
    ]),
    ...[...numbers].map(([name, value]): [string, string] => [
      name,
      typeof value === 'number' ? String(value) : shown(value),
    ]),
    ...multisetTexts(subject),
  ];
}

/** `s is cell 1, x is 3 and V is a b`, for a sentence; empty if nothing is picked. */
export const picksText = (subject: CaseModule): string =>
  listed(pickedTexts(subject, 'cell ', MAX_VALUES_SHOWN).map((pair) => pair.join(' is ')));

/** `V = x(1) x(2)`, or `arcs 1 -> 2, 1 -> 3; s = 2; n = 0`, which tells it from every other case. Empty for a module. */
export function inputText(system: Module | Check, item?: Case): string {
  if (!item || 'structure' in system) return '';
  const arcs = item.arcs.map(([parent, child]) => `${parent + 1} -> ${child + 1}`);
  return [
    ...(ownStructureOf(system) ? [] : [arcs.length > 0 ? `arcs ${arcs.join(', ')}` : 'cells 1']),
    ...pickedTexts(subjectOf(system, item), '', Infinity).map((pair) => pair.join(' = ')),
  ].join('; ');
}
