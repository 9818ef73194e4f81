import { verdictText } from '#engine/history/verdict-text';
import { cellTitle, ruleTitle } from '#engine/history/wording';
import type { Rule } from '#engine/model/rule';
import { shownState } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { stateText } from '#engine/notation/paper';
import { aligned, columnWidths } from '#formats/tables/columns';
import { didYouMean } from '#engine/text/suggest';
import { grouped } from '#engine/text/words';
import type { Debugger } from '../runtime/debugger';
import { compileIn, evaluateIn, subjectIn, evaluatedText } from '../launch/expressions';
import type { EvaluationContext } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import { cellItem } from './cells';
import { nextFrame } from './frames';
import type { Item } from './item';
import { ruleItem } from './rules';
import { multisetItem } from './terms';
import { verdictsOf } from './verdicts';
import { assignTo, pickChoice } from './what-if';

type Answer = Omit<Item, 'name'>;

interface ConsoleCommand {
  readonly takes: string;
  readonly description: string;
  /** It moves or changes the run, so a watch or a hover may not use it. */
  readonly acts?: boolean;
  answer(run: Debugger, argument: string, context: EvaluationContext): Answer | Promise<Answer>;
}

export const COMMANDS: ReadonlyMap<string, ConsoleCommand> = new Map(
  Object.entries({
    why: { takes: '[CELL]', description: 'what becomes of each of its rules in this step', answer: why },
    where: {
      takes: 'OBJECT[@CELL]',
      description: 'go back to what last made or sent it',
      acts: true,
      answer: where,
    },
    cell: { takes: '[CELL]', description: 'its state and multiset', answer: showCell },
    rule: { takes: 'LABEL[@CELL]', description: 'its instances, and which are applicable', answer: showRule },
    goto: { takes: 'STEP', description: 'go forward or back to a step', acts: true, answer: goTo },
    set: { takes: '#a@3 = 2', description: 'change a count or a state', acts: true, answer: set },
    pick: {
      takes: 'j=4, X=(2 a)',
      description: "take another instance; or 'deliver 1 -> 2', 'crash, to 3', 'rule 2'",
      acts: true,
      answer: pick,
    },
    help: { takes: '', description: 'this list', answer: help },
  }),
);

/** Answers a command or an expression. `mayAct` is for the console alone. */
export async function answer(
  run: Debugger,
  text: string,
  context: EvaluationContext,
  mayAct: boolean,
): Promise<Answer> {
  const [, word, argument = ''] = /^([a-z]+)(?:\s+([^]*))?$/.exec(text.trim()) ?? [];
  const command = COMMANDS.get(word);
  // A cell or a state may be called `set`, but no command goes on with a comparison.
  if (command && !/^[=!]=/.test(argument)) {
    if (command.acts && !mayAct) throw new UserError(`'${word}' is a command for the debug console.`);
    return command.answer(run, argument, context);
  }
  const { program } = run;
  const isLabel = program.rules.some(({ label }) => label === text.trim() && label.includes('.'));
  if (isLabel) return showRule(run, text.trim(), context);
  const compiled = compileIn(program, context, text);
  const { machine } = program.history;
  const { cell, instance, values } = context;
  const value = compiled.evaluate(machine, cell, instance, values);
  if (typeof value === 'object') return multisetItem(text, value);
  const reason = compiled.type === 'boolean' && compiled.explain(machine, cell, instance, values).text;
  return {
    value: evaluatedText(program, compiled.type, value),
    subject: subjectIn(program, context, text),
    children: reason ? () => [{ name: 'because', value: reason }] : undefined,
  };
}

export function goToOrigin(run: Debugger, expression: string, context: EvaluationContext): void {
  const subject = expression === '#' ? undefined : subjectIn(run.program, context, expression);
  if (subject?.kind !== 'count') throw new UserError("Name one object, such as 'c_2', 'c_2@3' or 'r(7)'.");
  run.goToOrigin(subject);
}

/** What the command `rule` takes for this very rule, even if it has no label or shares it. */
export function ruleKey({ rules }: LaunchedModule, rule: Rule): string {
  return `#${rules.indexOf(rule) + 1}`;
}

function cellIn(program: LaunchedModule, text: string, context: EvaluationContext): number {
  const written = text.replace(/^σ(\s+|(?=\d))/, '');
  if (written !== '') return evaluateIn(program, context, written, 'cell') as number;
  if (context.cell === undefined) throw new UserError('There is no current cell here, so name one.');
  return context.cell;
}

function table(rows: string[][]): string {
  const widths = columnWidths(rows);
  return rows
    .map((row) => aligned(row, widths))
    .join('')
    .trimEnd();
}

function help(): Answer {
  const rows = [...COMMANDS].map(([name, { takes, description }]) => [`${name} ${takes}`, description]);
  return { value: table([['EXPRESSION', "its value: try '#a', 'state@3' or 'sum j: #c_*@j'"], ...rows]) };
}

function why(run: Debugger, argument: string, context: EvaluationContext): Answer {
  const { program } = run;
  const { machine } = program.history;
  const cell = cellIn(program, argument.replace(/^not(\s+|$)/, ''), context);
  const rows = verdictsOf(run, cell).map((verdict) => [
    ruleTitle(verdict.rule),
    verdictText(program, verdict),
  ]);
  const state = stateText(shownState(program.module.ruleSet, machine.stateOf(cell)));
  const who = cellTitle(program, cell) + (machine.kind === 'p' ? ` in ${state}` : state && ` (${state})`);
  return {
    value:
      rows.length === 0
        ? `${who} has no rules.`
        : `${who}, step ${grouped(machine.step + 1)}:\n${table(rows)}`,
  };
}

function where(run: Debugger, argument: string, context: EvaluationContext): Answer {
  goToOrigin(run, argument.replace(/^(from\s+)?#?/, '#'), context);
  return { value: '' };
}

function showCell(run: Debugger, argument: string, context: EvaluationContext): Answer {
  return cellItem(run, cellIn(run.program, argument, context));
}

function showRule(run: Debugger, argument: string, context: EvaluationContext): Answer {
  const { program } = run;
  const { machine } = program.history;
  const [name, ...place] = argument.split('@').map((part) => part.trim());
  const isKey = /^#[1-9]\d*$/.test(name);
  const named = program.rules.filter((rule, at) => (isKey ? `#${at + 1}` : ruleTitle(rule)) === name);
  if (named.length === 0)
    throw new UserError(`There is no rule '${name}'.${didYouMean(name, program.rules.map(ruleTitle))}`);
  const ownIn = (cell: number): Rule | undefined => {
    const own: readonly Rule[] = machine.kind === 'p' ? machine.ruleSetOf(cell).rules : machine.rulesOf(cell);
    return named.find((rule) => own.includes(rule));
  };
  // A rule of a membrane or a neuron belongs to one cell.
  const owners = machine.kind === 'p' ? [] : [context.cell ?? 0, ...program.cells.keys()];
  const cell = cellIn(program, place.join('@'), { ...context, cell: owners.find(ownIn) ?? context.cell });
  const rule = ownIn(cell) ?? named[0];
  if (machine.kind === 'p' && rule.kind === 'p') return ruleItem(program, machine, cell, rule);
  const verdict = verdictsOf(run, cell).find((it) => it.rule === rule);
  const text = verdict ? verdictText(program, verdict) : 'the cell does not have this rule';
  return { value: `${ruleTitle(rule)} in ${cellTitle(program, cell)}: ${text}` };
}

async function goTo(run: Debugger, argument: string, context: EvaluationContext): Promise<Answer> {
  const step = evaluateIn(run.program, context, argument.replace(/^step\s+(?=\d)/, ''), 'number') as number;
  await run.goToStep(Math.max(0, step));
  return { value: '' };
}

function set(run: Debugger, argument: string, context: EvaluationContext): Answer {
  const [, what, value] = /^((?:"(?:[^"\\]|\\.)*"|[^="])+)=([^]+)$/.exec(argument) ?? [];
  if (!what) throw new UserError("Write it as in 'set #a@3 = 2' or 'set state = s5'.");
  return { value: assignTo(run, what, value, context) };
}

function pick(run: Debugger, argument: string): Answer {
  pickChoice(run, argument);
  return { value: nextFrame(run)?.title ?? '' };
}
