// A failure of `confluent`: two runs with different results, one that halts without any, or a case in which none halts.
import { CELL_NOUNS } from '../../expressions/vocabulary';
import { partingOf, subjectOfChoice } from '../../driver/parting';
import type { Choice, Parting } from '../../driver/parting';
import { compareResults } from '../../expressions/result';
import type { ResultValue } from '../../expressions/result';
import { loopText } from '../../expressions/temporal';
import { cellSource } from '../../notation/source';
import { grouped } from '../../text/words';
import type { CaseModule } from '../cases/case';
import type { Budget } from '../runs/budget';
import { replayed } from '../runs/replay';
import type { ScriptedRun } from '../runs/replay';
import { crashesIn, pickLine, sortedOut } from '../runs/script';
import type { ScriptLine } from '../runs/script';
import type { Counterexample, HaltingRun, Rivals } from './finding';
import { removeStretches } from './reductions';

/** In cells times steps. */
const TIDYING_EFFORT = 20_000_000;
const LONGEST_SHOWN = 120;
const SHOWN_BEFORE_DIFFERENCE = 40;

/** Replays what a search found, just as `pmod run` will. */
export function confirmBreach(subject: CaseModule, run: ScriptedRun, rival?: ScriptedRun): Counterexample {
  const { script, steps, loop } = run;
  if (!rival) {
    const message = loop
      ? `'confluent' fails: no run halts, so there is no result. The run shown goes on for ever: ${loopText(loop)}.`
      : `'confluent' fails: the run shown halts without a result, at step ${grouped(steps)}.`;
    const source = subject.module.confluent?.source;
    return {
      confluence: {},
      step: steps,
      message,
      cells: [],
      source,
      script,
      isEndless: loop !== undefined,
      loop,
    };
  }
  const [first, second] = [run, rival].map((it) => haltingRun(subject, it.script, it.steps));
  if (!first || !second || first.result === second.result)
    throw new Error(`The runs found in ${subject.module.name} do not replay.`);
  return breachOf(subject, [first, second]);
}

/** Makes the runs as alike as they can be, so that they part at a choice that matters. */
export function withFewestDifferences(subject: CaseModule, runs: Rivals, budget: Budget): Counterexample {
  const steps = Math.max(runs[0].steps, runs[1].steps);
  let effort = TIDYING_EFFORT;
  const towards = (goal: readonly ScriptLine[], from: HaltingRun, avoided: ResultValue): HaltingRun => {
    let best = from;
    const differing = (): string[] => [
      ...new Set(
        [...linesBeyond(best.script, goal), ...linesBeyond(goal, best.script)].sort(byStep).map(turnOf),
      ),
    ];
    let turns = differing();
    removeStretches(
      () => turns.length,
      (start, end) => {
        if (effort <= 0 || budget.shouldStop()) return false;
        effort -=
          5000 + steps * subject.module.structure.cells.length + 50 * (best.script.length + goal.length);
        const taken = new Set(turns.slice(start, end));
        const script = [
          ...best.script.filter((line) => !taken.has(turnOf(line))),
          ...goal.filter((line) => taken.has(turnOf(line))),
        ];
        const run = haltingRun(subject, script.sort(byStep), steps);
        if (!run || run.result === avoided) return false;
        best = run;
        turns = differing();
        return true;
      },
    );
    return best;
  };
  const first = towards([], runs[0], runs[1].result);
  return breachOf(subject, [first, towards(first.script, runs[1], first.result)]);
}

/** The choices that a line is about. */
const turnOf = (line: ScriptLine): string => ('cell' in line ? `${line.step} ${line.cell}` : `${line.step}`);

function linesBeyond(script: readonly ScriptLine[], other: readonly ScriptLine[]): ScriptLine[] {
  const texts = new Set(other.map((line) => pickLine(line)));
  return script.filter((line) => !texts.has(pickLine(line)));
}

const byStep = (a: ScriptLine, b: ScriptLine): number => a.step - b.step;

function haltingRun(
  { module, picks }: CaseModule,
  script: readonly ScriptLine[],
  maxSteps: number,
): HaltingRun | undefined {
  const { steps, result } = replayed(
    { module: { ...module, properties: [] }, picks },
    { script, steps: maxSteps },
  );
  return result === undefined ? undefined : { script, steps, result };
}

function breachOf({ module }: CaseModule, given: Rivals): Counterexample {
  const [first, second] = given.toSorted((a, b) => compareResults(a.result, b.result));
  const [ours, theirs] = [sortedOut(first.script), sortedOut(second.script)];
  const parting = partingOf(module, ours.script, theirs.script, [ours.deliveries, theirs.deliveries]);
  if (!parting) throw new Error(`The runs found in ${module.name} do not part.`);
  const { step, choices } = parting;
  const { cell, packets } = choices[0];
  const id = module.structure.cells[cell];
  const runs: Rivals = [spelledOut(first, parting, 0, id), spelledOut(second, parting, 1, id)];
  const [one, other] = [resultText(first.result, second.result), resultText(second.result, first.result)];
  return {
    confluence: { runs },
    step,
    message:
      `'confluent' fails: one run has the result ${one}, and another has ${other}. ` +
      `They part in step ${grouped(step)}, ${packets ? '' : `in ${CELL_NOUNS[module.ruleSet.kind]} ${cellSource(id)}, `}` +
      `where ${subjectOfChoice(choices[0])} ${choices[0].text} in the first, and ${choices[1].text} in the second.`,
    cells: packets ? [] : [cell],
    source: module.confluent?.source,
    script: runs[0].script,
    isEndless: false,
  };
}

/** With the choice where they part in its script, even if that is the default. */
function spelledOut(
  run: HaltingRun,
  { step, shared, choices }: Parting,
  side: number,
  id: string,
): HaltingRun {
  const made: Choice[] = [...shared.filter(({ cell }) => cell === choices[side].cell), choices[side]];
  const { packets } = choices[side];
  const decisions = made.flatMap((it) => it.decisions);
  const line = packets ? { step, packets } : { step, cell: id, decisions };
  const isThatTurn = (other: ScriptLine): boolean => turnOf(other) === turnOf(line);
  const written = run.script.find(isThatTurn);
  const length = written && 'cell' in written ? written.decisions.length : 0;
  // A crash is always written, and there is no line for not crashing.
  if (!packets && (length >= decisions.length || (written && crashesIn([written]).length > 0))) return run;
  return { ...run, script: [...run.script.filter((other) => !isThatTurn(other)), line].sort(byStep) };
}

/** A long one is shown from shortly before it differs from the other. */
export function resultText(value: ResultValue, other: ResultValue = ''): string {
  if (typeof value === 'number') return String(value);
  if (value.length <= LONGEST_SHOWN) return `'${value}'`;
  let same = 0;
  while (same < value.length && value[same] === String(other)[same]) same++;
  const start = Math.max(0, same - SHOWN_BEFORE_DIFFERENCE);
  const end = start + LONGEST_SHOWN;
  return `'${start > 0 ? '…' : ''}${value.slice(start, end)}${end < value.length ? '…' : ''}'`;
}
