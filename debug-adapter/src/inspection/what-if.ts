import { bindingsText, groundRule, idOf } from '#engine/history/wording';
import type { Value } from '#engine/model/configuration';
import { usesTerms, valueVariablesOf } from '#engine/model/parts';
import { itemsOf, variablesOf } from '#engine/model/rule';
import type { CellRef, PartItem, Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { compareValues, valueOfItems } from '#engine/model/value';
import { ruleText } from '#engine/notation/paper';
import { refSource } from '#engine/notation/source';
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
    ? machine
        .otherMatches()
        .slice(0, MAX_ALTERNATIVES_OFFERED)
        .map((match, place) => ({
          bindings: bindingsText(program, next.rule, match),
          pick: `#${place + 2}`,
          text: ruleText(groundRule(program, { ...next, ...match })),
        }))
    : [];
  const all = [...instances, ...networkAlternatives(run)];
  if (all.length === 0) throw new UserError(next ? NO_CHOICE : 'There is no choice to make here.');
  return all;
}

/** Takes a choice as a `pick step` line has it, or `no crash`. */
export function pickChoice(run: Debugger, text: string): void {
  // A variable may have one of these names.
  const [, word, list] = /^\s*(deliver|crash|no\s+crash\s*$)(?![^\s,]|\s*=)([^]*)/.exec(text) ?? [];
  if (!word) pickInstance(run, text);
  else if (word === 'deliver') pickDelivery(run, list);
  else pickCrash(run, word === 'crash' ? list : undefined);
}

/** `name=value`, where a value is a quoted name, a word, or brackets up to the next binding. */
const BINDING = /([^\s,=]+)\s*=\s*("(?:[^"\\]|\\.)*"|\((?:"(?:[^"\\]|\\.)*"|[^="])*\)|[^\s,]+)/g;

/** Takes the first instance that has these bindings, as in `j=4, X=(2 a)`, or with `#2` the second. Returns it. */
export function pickInstance(run: Debugger, text: string): Application {
  const { program } = run;
  const { machine } = program.history;
  const [next, others] = [machine.pending, machine.otherMatches()];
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
  const place = usesTerms(next.rule) ? others.indexOf(chosen) : undefined;
  if (chosen !== next) run.edit({ kind: 'instance', instance: chosen.instance, place });
  return machine.pending as Application;
}

function bindingTest(
  program: LaunchedModule,
  rule: Rule,
  name: string,
  written: string,
): (match: Match) => boolean {
  const [ofCell, ofValue] = [variablesOf(rule).indexOf(name), valueVariablesOf(rule).indexOf(name)];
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
