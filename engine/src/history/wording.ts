// How the debugger and the run view name the parts of a run, whose cells are indices.
import type { Held, Value } from '../model/configuration';
import { instantiate } from '../model/instance';
import type { Structure } from '../model/module';
import { ANONYMOUS } from '../model/rule';
import type { PRule, Rule } from '../model/rule';
import { abridged, abridgedValue } from '../model/value';
import { cellText, multisetText } from '../notation/paper';
import { cellSource, valueShown } from '../notation/source';
import { variablesIn } from '../run/application';
import type { Application, Copies, Crash, Match, Packet } from '../run/application';
import { grouped, listed } from '../text/words';
import { UNBOUND } from './nearest-instance';

type Cells = Pick<Structure, 'cells'>;

const MAX_OBJECTS_IN_LINE = 200;
const MAX_TERMS_IN_LINE = 30;
const MAX_NAMED = 6;
/** Of a term in a line with others, and of a variable's value among the bindings. */
const MAX_OBJECTS_IN_TERM = 12;

export const idOf = ({ cells }: Cells, cell: number): string => cells[cell];

export const cellTitle = ({ cells }: Cells, cell: number): string => cellText(cells[cell]);

export const ruleTitle = ({ kind, label, source }: Rule): string =>
  label ?? (kind === 'input' ? 'input' : `line ${(source?.start.line ?? 0) + 1}`);

export function heldOf({ cells }: Cells, { name, subscripts, parts, count }: Copies): Held {
  return { name, count, subscripts: subscripts.map((cell) => cells[cell]), ...(parts && { parts }) };
}

/** Empty for no objects. `total` is their number, if these are only the first. */
export function heldLine(objects: readonly Held[], total = objects.length): string {
  const first = objects.slice(0, MAX_OBJECTS_IN_LINE);
  const shown = first
    .slice(0, first.some(({ parts }) => parts) ? MAX_TERMS_IN_LINE : undefined)
    .map((held) => abridged(held, MAX_OBJECTS_IN_TERM));
  return multisetText(shown) + (total > shown.length ? ` … (${grouped(total - shown.length)} more)` : '');
}

export function copiesLine(structure: Cells, objects: readonly Copies[]): string {
  const first = objects.slice(0, MAX_OBJECTS_IN_LINE).map((copies) => heldOf(structure, copies));
  return heldLine(first, objects.length) || 'λ';
}

/** `3` for units alone, `λ` for an empty multiset, and otherwise `(2 a h(1))`. */
export function bracketedValue(value: Value): string {
  const text = valueShown(abridgedValue(value, MAX_OBJECTS_IN_TERM));
  return value.objects.length === 0 ? text : `(${text})`;
}

/** `j=6, k=4, X=3`. Empty for a rule without named variables. */
export function bindingsText({ cells }: Cells, rule: Rule, { instance, values }: Match): string {
  const { variables, valueVariables: names } = variablesIn(rule);
  const ofCells = variables.flatMap((name, place) =>
    instance[place] === UNBOUND ? [] : `${name}=${cellSource(cells[instance[place]])}`,
  );
  const ofValues = (values ?? []).flatMap((value, place) =>
    names[place] === ANONYMOUS ? [] : `${names[place]}=${bracketedValue(value)}`,
  );
  return [...ofCells, ...ofValues].join(', ');
}

export const timesText = (times: number): string => (times > 1 ? `×${grouped(times)}` : '');

export const dotted = (...parts: string[]): string => parts.filter(Boolean).join(' · ');

/** `σ3 · 9.2 · j=6, k=4`. */
export function applicationTitle(structure: Cells, application: Application): string {
  const { cell, rule, times } = application;
  return dotted(
    cellTitle(structure, cell),
    ruleTitle(rule),
    bindingsText(structure, rule, application),
    timesText(times),
    application.crashes ? 'crashes' : (application.phase ?? ''),
  );
}

/** The first few, and how many more there are. */
export function fewOf<Entry>(entries: readonly Entry[], textOf: (entry: Entry) => string): string[] {
  const rest = entries.length - MAX_NAMED;
  return [...entries.slice(0, MAX_NAMED).map(textOf), ...(rest > 0 ? [`${grouped(rest)} more`] : [])];
}

export const wayTitle = (structure: Cells, { from, to }: Packet): string =>
  `${cellTitle(structure, from)} → ${cellTitle(structure, to)}`;

export const packetsLine = (structure: Cells, packets: readonly Packet[]): string =>
  fewOf(packets, (packet) => wayTitle(structure, packet)).join(', ');

/** `in step 2 · reaching σ3 · not reaching σ4`. */
export function crashText(structure: Cells, { step, reached, missed }: Crash): string {
  const named = (verb: string, cells: readonly number[]): string =>
    cells.length > 0 ? `${verb} ${listed(fewOf(cells, (cell) => cellTitle(structure, cell)))}` : '';
  return dotted(`in step ${grouped(step)}`, named('reaching', reached), named('not reaching', missed));
}

/** The rule with cell IDs and values in place of `i` and its variables. */
export function groundRule<Own extends Rule>(
  { cells }: Cells,
  { cell, rule, instance, values }: Match & { readonly cell: number; readonly rule: Own },
): Own | PRule {
  const ids = instance.map((it) => cells[it]);
  return rule.kind === 'p' ? instantiate(rule, cells[cell], ids, values) : rule;
}
