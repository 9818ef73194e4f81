import { append } from '../collections';
import type { Mismatch } from '../model/mismatch';
import { shapeOf, usesTerms } from '../model/parts';
import type { PRule } from '../model/rule';
import { isOfPRule } from '../run/application';
import type { Application, Copies, Match, PApplication, Packet } from '../run/application';
import type { Verdict } from '../run/counts/verdict';
import type { PMachine } from '../run/p-machine';
import type { RunError } from '../run/run-error';
import { oldestFirst } from '../run/transit';
import type { History } from './history';
import { UNBOUND, nearestInstance } from './nearest-instance';
import { obstacleTo } from './obstacle';
import type { Obstacle, Shortage } from './obstacle';
import { consumedBy, groundObjects, isSameObject, needsOf, replayStep, summed } from './step-record';

/** What became of one rule in one cell's turn. Its instance is the one that came nearest, and may be partial. */
export type POutcome = {
  readonly rule: PRule;
  /** What is in transit to the cell of the kinds of object that the rule lacks. */
  readonly awaited?: readonly Packet[];
} & (
  | { readonly kind: 'applied'; readonly applications: readonly PApplication[] }
  | (Match & Obstacle)
  /** For a rule with terms, in place of an obstacle. */
  | { readonly kind: 'mismatch'; readonly mismatch: Mismatch }
  /** It had its objects when the turn began. */
  | (Match & { readonly kind: 'lost'; readonly missing: readonly Copies[]; readonly to: PRule[] })
  /** It has its objects, but `by` has fixed another target state. */
  | (Match & { readonly kind: 'barred'; readonly by: PRule })
  /** It was given its objects, or the cell its state, by an edit that came after it had been tried. */
  | (Match & { readonly kind: 'missed' })
  | { readonly kind: 'crashed'; readonly step: number }
  /** The run ends with an error in this step, before the rule has had all of its go. */
  | { readonly kind: 'stopped'; readonly error: RunError }
);

/** Membranes and neurons give their own verdicts. */
export type RuleOutcome = POutcome | Verdict;

/** How near a rule is to being applied as a turn begins. */
type Nearest = Match | Mismatch;

export const TRIED_BEFORE_EDIT = 'not applied: it was tried before an edit';

/** A verdict for each rule of a cell that applies nothing in the step that the machine is in, or before. */
export function whyStill(history: History, cell: number): RuleOutcome[] {
  const { machine } = history;
  if (machine.kind !== 'p') {
    const verdicts = machine.verdicts(cell);
    const isMissed =
      machine.pending && machine.pending.cell > cell && verdicts.some(({ kind }) => kind === 'applied');
    return isMissed
      ? verdicts.map((it) => ({ ...it, kind: 'lost', text: TRIED_BEFORE_EDIT, by: [] }))
      : verdicts;
  }
  const all = rulesFrom(machine, cell, machine.stateOf(cell));
  const crash = machine.network?.crashOf(cell);
  if (crash) return all.map((rule) => ({ kind: 'crashed', rule, step: crash.step }));
  return upToFailure(history, machine.step + 1, cell, all, (rules) =>
    rules.map((rule) =>
      withAwaited(machine, cell, outcomeOf(machine, cell, rule, nearestOf(machine, cell, rule), [])),
    ),
  );
}

/**
 * A verdict for each rule of a cell's state, given its whole turn in some step. It replays the step, so that the
 * machine itself says what was applicable when each rule was tried. It moves `replayer`.
 */
export function whyNot(replayer: History, turn: readonly Application[]): RuleOutcome[] {
  const { machine } = replayer;
  const [{ cell, step, index }] = turn;
  if (machine.kind !== 'p') {
    replayer.goTo({ step: step - 1, index });
    return machine.verdicts(cell);
  }
  const applications = turn.filter(isOfPRule);
  const all = rulesFrom(machine, cell, applications[0].rule.from);
  return upToFailure(replayer, step, cell, all, (rules) =>
    outcomesOf(replayer, machine, applications, rules),
  );
}

/** The rule that has passed a limit is not searched again, and nor are those after it, which were never tried. */
function upToFailure(
  { failure: error, machine }: History,
  step: number,
  cell: number,
  rules: readonly PRule[],
  judge: (rules: readonly PRule[]) => POutcome[],
): POutcome[] {
  if (error?.step !== step) return judge(rules);
  const stopped = (rule: PRule): POutcome => ({ kind: 'stopped', rule, error });
  const place =
    error.cell === machine.module.structure.cells[cell] ? rules.findIndex((rule) => rule === error.rule) : -1;
  const end = place < 0 ? rules.length : place;
  const tried = judge(rules.slice(0, end)).map((it) => (it.kind === 'missed' ? stopped(it.rule) : it));
  return [...tried, ...rules.slice(end).map(stopped)];
}

function outcomesOf(
  replayer: History,
  machine: PMachine,
  turn: readonly PApplication[],
  rules: readonly PRule[],
): POutcome[] {
  const [{ cell, step, index: firstIndex }] = turn;
  const lastIndex = turn[turn.length - 1].index;
  const places = new Map<Application['rule'], number>(rules.map((rule, place) => [rule, place]));
  const placeOf = ({ rule }: Application): number => places.get(rule) ?? rules.length;
  const applied = new Map<PRule, PApplication[]>();
  for (const application of turn) append(applied, application.rule, application);
  const lastUnapplied = rules.findLastIndex((rule) => !applied.has(rule));
  const verdicts: POutcome[] = [];
  const nearest = new Map<PRule, Nearest>();
  const addOutcomesUpTo = (end: number): void => {
    for (let place = verdicts.length; place < end; place++) {
      const rule = rules[place];
      const near = nearest.get(rule);
      if (near) {
        const earlier = rules.slice(0, place).flatMap((it) => applied.get(it) ?? []);
        verdicts.push(withAwaited(machine, cell, outcomeOf(machine, cell, rule, near, earlier)));
      } else {
        verdicts.push({ kind: 'applied', rule, applications: applied.get(rule) ?? [] });
      }
    }
  };
  replayStep(replayer, step - 1, {
    cells: new Set([cell]),
    isBriefAbout: () => true,
    before(next) {
      if (next.index === firstIndex)
        for (const rule of rules) if (!applied.has(rule)) nearest.set(rule, nearestOf(machine, cell, rule));
      const isLast = placeOf(next) > lastUnapplied;
      addOutcomesUpTo(isLast ? rules.length : placeOf(next));
      return isLast;
    },
    after({ index }) {
      if (index === lastIndex) addOutcomesUpTo(rules.length);
    },
  });
  return verdicts;
}

function withAwaited(machine: PMachine, cell: number, outcome: POutcome): POutcome {
  const isUnmatched = outcome.kind === 'mismatch' && outcome.mismatch.kind !== 'inhibited';
  const needed = isUnmatched ? needsOf(outcome.rule) : [];
  const shapes = new Set(('missing' in outcome ? outcome.missing : needed).map(shapeOf));
  const awaited = (machine.network?.transit.packets ?? [])
    .filter(({ to }) => to === cell)
    .map((packet) => ({ ...packet, objects: packet.objects.filter((it) => shapes.has(shapeOf(it))) }))
    .filter(({ objects }) => objects.length > 0);
  return awaited.length > 0 ? { ...outcome, awaited: oldestFirst(awaited) } : outcome;
}

function rulesFrom(machine: PMachine, cell: number, state: string): PRule[] {
  return machine.ruleSetOf(cell).rules.filter(({ from }) => from === state);
}

function nearestOf(machine: PMachine, cell: number, rule: PRule): Nearest {
  const [applicable] = machine.matches(cell, rule, 1);
  if (applicable) return applicable;
  if (usesTerms(rule)) return machine.mismatch(cell, rule) as Mismatch;
  return { instance: nearestInstance(rule, cell, machine.contentsOf(cell), machine.topology) };
}

/** For a rule that was not applied, with the machine where the rule is tried. */
function outcomeOf(
  machine: PMachine,
  cell: number,
  rule: PRule,
  nearest: Nearest,
  earlier: readonly PApplication[],
): POutcome {
  const [applicable] = machine.matches(cell, rule, 1);
  if (applicable) {
    const by = earlier.at(0)?.rule;
    const match = matchIn(applicable);
    return by && by.to !== rule.to
      ? { ...match, kind: 'barred', rule, by }
      : { ...match, kind: 'missed', rule };
  }
  const mismatchNow = (): POutcome => ({
    kind: 'mismatch',
    rule,
    mismatch: machine.mismatch(cell, rule) as Mismatch,
  });
  // An inhibitor may have been taken since the turn began. What did not match then cannot have come.
  if ('kind' in nearest)
    return nearest.kind === 'inhibited' ? mismatchNow() : { kind: 'mismatch', rule, mismatch: nearest };

  const match = matchIn(nearest);
  const takenBy = (application: PApplication): Copies[] => [
    ...consumedBy(machine, application),
    ...(application.targets ?? []).map(({ object }) => object),
  ];
  const lost = (missing: readonly Copies[]): POutcome & { kind: 'lost' } => {
    const takers = new Set<PRule>();
    for (const it of earlier) {
      const mayBeNew =
        !takers.has(it.rule) && it.rule.left.some(({ name }) => missing.some((one) => one.name === name));
      if (mayBeNew && takenBy(it).some((copies) => missing.some((one) => isSameObject(one, copies))))
        takers.add(it.rule);
    }
    return { ...match, kind: 'lost', rule, missing, to: [...takers] };
  };
  if (usesTerms(rule)) {
    const application = { ...match, cell, rule, times: 1, step: 0, index: 0 };
    const missing = summed(groundObjects(machine, application, [...rule.left, ...rule.promoters]))
      .map((need) => ({
        ...need,
        count: need.count - machine.count(cell, need.name, need.subscripts, need.parts),
      }))
      .filter(({ count }) => count > 0);
    return lost(missing).to.length > 0 ? lost(missing) : mismatchNow();
  }

  const obstacle = obstacleTo(machine, cell, rule, match.instance);
  if (obstacle.kind !== 'lacks') return { ...obstacle, ...match, rule };
  const copiesOf = ({ name, subscripts, count }: Shortage): Copies => ({
    name,
    subscripts: subscripts.map((ref) =>
      ref.kind === 'cell' ? (machine.topology.indexOf(ref.id) as number) : UNBOUND,
    ),
    count,
  });
  const taken = earlier.flatMap(takenBy);
  const neverHad = obstacle.missing.flatMap((shortage) => {
    const same = taken.filter((copies) => isSameObject(copies, copiesOf(shortage)));
    const count = same.reduce((rest, copies) => rest - copies.count, shortage.count);
    return count > 0 ? [{ ...shortage, count }] : [];
  });
  return neverHad.length > 0
    ? { ...match, kind: 'lacks', rule, missing: neverHad }
    : lost(obstacle.missing.map(copiesOf));
}

const matchIn = ({ instance, values, targets }: Match): Match =>
  values ? { instance, values, targets } : { instance };
