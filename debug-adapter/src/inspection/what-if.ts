import { otherMatchesIn } from '#engine/history/edit';
import type { Change } from '#engine/history/edit';
import { bindingsText, fewOf, groundRule, idOf, ruleTitle } from '#engine/history/wording';
import type { Value } from '#engine/model/configuration';
import { usesTerms } from '#engine/model/parts';
import { itemsOf } from '#engine/model/rule';
import type { CellRef, PartItem, Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { compareValues, valueOfItems } from '#engine/model/value';
import { ruleText } from '#engine/notation/paper';
import { refSource } from '#engine/notation/source';
import { variablesIn } from '#engine/run/application';
import type { Application, Match } from '#engine/run/application';
import { listed } from '#engine/text/words';
import type { Debugger } from '../runtime/debugger';
import { evaluateIn, parse, plainState, subjectIn } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import type { EvaluationContext, CellValue } from '../launch/expressions';
import type { Alternative } from './alternative';
import { isWrittenAs, networkAlternatives, pickCrash, pickDelivery } from './network';

const MAX_ALTERNATIVES_NAMED = 8;
const MAX_ALTERNATIVES_OFFERED = 1000;
const NO_CHOICE = 'No other instance could go here with a different result.';

/** Returns the new value. A count may be given by an expression. */
export function assign(run: Debugger, subject: CellValue, text: string, context: EvaluationContext): string {
  if (subject.kind === 'state') {
    run.edit({ ...subject, state: plainState(text) });
    return plainState(text);
  }
  const count = evaluateIn(run.program, context, text, 'number') as number;
  run.edit({ ...subject, count });
  return String(count);
}

export function assignTo(
  run: Debugger,
  expression: string,
  text: string,
  context: EvaluationContext,
): string {
  const subject = subjectIn(run.program, context, expression);
  if (!subject)
    throw new UserError(
      "Only a state or one object's count can be set, such as 'state@3', '#c_2@3' or '#r(7)'.",
    );
  return assign(run, subject, text, context);
}

/** Throws a `UserError` when there are none. */
export function alternativesOf(run: Debugger): Alternative[] {
  const { program } = run;
  const { machine } = program.history;
  const next = machine.pending;
  const instances = next
    ? otherMatchesIn(machine)
        .slice(0, MAX_ALTERNATIVES_OFFERED)
        .map((match, place) => ({
          bindings: bindingsText(program, next.rule, match),
          pick: `#${place + 2}`,
          text: ruleText(groundRule(program, { ...next, ...match })),
        }))
    : [];
  const all = [...instances, ...ruleAlternatives(program).keys(), ...networkAlternatives(run)];
  if (all.length === 0)
    throw new UserError(next?.rule.kind === 'p' ? NO_CHOICE : 'There is no choice to make here.');
  return all;
}

/** The rules that could go first in the turn of a membrane or a neuron, each with the change that lets it. */
function ruleAlternatives({ history: { machine } }: LaunchedModule): Map<Alternative, Change> {
  const cell = machine.pending?.cell;
  if (machine.kind === 'p' || cell === undefined) return new Map();
  const rules: readonly Rule[] = machine.rulesOf(cell);
  return new Map(
    machine.otherRules().map((rule) => {
      const place = rules.indexOf(rule);
      const pick = `rule ${rule.label ?? `#${place + 1}`}`;
      return [
        { bindings: ruleTitle(rule), pick, text: ruleText(rule) },
        { kind: 'rule', cell, place },
      ];
    }),
  );
}

function pickRule(run: Debugger, text: string): void {
  const others = [...ruleAlternatives(run.program)];
  if (others.length === 0) throw new UserError('No other rule could go first here with a different result.');
  const chosen = others.find(([{ pick }]) => pick === `rule ${text.trim().replace(/^rule\s+/, '')}`);
  if (!chosen)
    throw new UserError(
      `Pick ${listed(
        fewOf(others, ([{ pick }]) => `'${pick}'`),
        'or',
      )}.`,
    );
  run.edit(chosen[1]);
}

/** Takes a choice as a `pick step` line has it, or `no crash`. */
export function pickChoice(run: Debugger, text: string): void {
  // A variable may have one of these names.
  const [, word, list] = /^\s*(deliver|crash|no\s+crash\s*$)(?![^\s,]|\s*=)([^]*)/.exec(text) ?? [];
  if (run.program.module.ruleSet.kind !== 'p') pickRule(run, text);
  else if (!word) pickInstance(run, text);
  else if (word === 'deliver') pickDelivery(run, list);
  else pickCrash(run, word === 'crash' ? list : undefined);
}

/** `name=value`, where a value is a quoted name, a word, or brackets up to the next binding. */
const BINDING = /([^\s,=]+)\s*=\s*("(?:[^"\\]|\\.)*"|\((?:"(?:[^"\\]|\\.)*"|[^="])*\)|[^\s,]+)/g;

/** Takes the first instance that has these bindings, as in `j=4, X=(2 a)`, or with `#2` the second. Returns it. */
export function pickInstance(run: Debugger, text: string): Application {
  const { program } = run;
  const { machine } = program.history;
  const [next, others] = [machine.pending, otherMatchesIn(machine)];
  if (!next || others.length === 0) throw new UserError(NO_CHOICE);
  const [, bindings, nth] = /^([^]*?)(?:#([1-9]\d*))?\s*$/.exec(text) ?? [];
  const tests = [...bindings.matchAll(BINDING)].map(([, name, written]) =>
    bindingTest(program, next.rule, name, written),
  );
  const isReadable = (tests.length > 0 || nth) && /^[\s,]*$/.test(bindings.replace(BINDING, ''));
  const fitting = isReadable ? [next, ...others].filter((match) => tests.every((test) => test(match))) : [];
  const chosen = fitting.at(Number(nth ?? 1) - 1);
  if (!chosen) {
    const named = others
      .slice(0, MAX_ALTERNATIVES_NAMED)
      .map((match, place) => `'${bindingsText(program, next.rule, match) || `#${place + 2}`}'`);
    const rest = others.length > named.length ? ['another'] : [];
    throw new UserError(`Pick ${listed([...named, ...rest], 'or')}.`);
  }
  const place = next.rule.kind === 'p' && usesTerms(next.rule) ? others.indexOf(chosen) : undefined;
  if (chosen !== next) run.edit({ kind: 'instance', instance: chosen.instance, place });
  return machine.pending as Application;
}

function bindingTest(
  program: LaunchedModule,
  rule: Rule,
  name: string,
  written: string,
): (match: Match) => boolean {
  const { variables, valueVariables } = variablesIn(rule);
  const [ofCell, ofValue] = [variables.indexOf(name), valueVariables.indexOf(name)];
  if (ofCell >= 0) return ({ instance }) => isWrittenAs(idOf(program, instance[ofCell]), written);
  const value = ofValue >= 0 ? readMultiset(written) : undefined;
  return ({ values }) =>
    value !== undefined && values !== undefined && compareValues(values[ofValue], value) === 0;
}

/** `3`, `a` or `(2 a h(1))`, read as the part of a term. A bare name in it is an object or a cell, never a variable. */
function readMultiset(written: string): Value | undefined {
  const count = parse(written.startsWith('(') ? `#x${written}` : `#x(${written})`);
  if (count.kind !== 'count') return undefined;
  const ground = (item: PartItem): PartItem => {
    if (item.kind === 'units') return item;
    if (item.kind === 'variable') return { ...item, kind: 'object', subscripts: [] };
    return { ...item, parts: item.parts?.map(({ items }) => ({ items: items.map(ground) })) };
  };
  const idOfRef = (ref: CellRef): string => (ref.kind === 'cell' ? ref.id : refSource(ref));
  return valueOfItems(itemsOf(count.object).map(ground), idOfRef);
}
