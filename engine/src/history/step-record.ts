import { SPIKE } from '../model/neurons';
import { hasBraces, usesTerms } from '../model/parts';
import type { CellRef, Occurrence, Rule } from '../model/rule';
import { compareValues } from '../model/value';
import { objectKey, variablesIn } from '../run/application';
import type { Application, Copies, Delivery, Observer } from '../run/application';
import type { Machine } from '../run/machine';
import { RunError } from '../run/run-error';
import type { History } from './history';

export interface Applied extends Application {
  /** With those that `Observer.finished` tells of, if the whole step is recorded. */
  readonly deliveries: readonly Delivery[];
}

/** The applications of one step, by cell and in order. */
export type StepRecord = ReadonlyMap<number, readonly Applied[]>;

/** Replays the step after `step`. A step that fails is observed as far as it gets. */
export function replayStep(replayer: History, step: number, observer: Observer): void {
  replayer.seek(step);
  try {
    replayer.advance(step + 1, Infinity, observer);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
  }
}

/** What some cells (default: all) do among the first `limit` applications of the step after `step`. Moves `replayer`. */
export function recordStep(
  replayer: History,
  step: number,
  limit = Infinity,
  cells?: Iterable<number>,
): StepRecord {
  const record = new Map<number, (Application & { deliveries: Delivery[] })[]>();
  if (limit === 0) return record;
  replayStep(replayer, step, {
    cells: cells && new Set(cells),
    // To be asked would mean that each application is described twice.
    before: limit < Infinity ? ({ index }) => index >= limit : undefined,
    after(application, deliveries) {
      const turn = record.get(application.cell) ?? [];
      record.set(application.cell, turn);
      turn.push(Object.assign({ deliveries: [...deliveries] }, application));
    },
    finished({ cell, index }, delivery) {
      const turn = record.get(cell) ?? [];
      turn[index - turn[0].index].deliveries.push(delivery);
    },
  });
  return record;
}

/** What one cell applies, or sets out to, in the step after `step`. It is quicker than a record. Moves `replayer`. */
export function turnOf(replayer: History, step: number, cell: number): Application[] {
  const turn: Application[] = [];
  replayStep(replayer, step, { cells: new Set([cell]), before: (next) => (turn.push(next), false) });
  return turn;
}

/** The cells whose turns can change this one. Undefined for all, where arcs do not settle that. */
export const cellsNear = ({ kind, topology }: Machine, cell: number): Set<number> | undefined =>
  kind === 'p' ? new Set([cell, ...topology.neighbors(cell, 'both')]) : undefined;

/** By cell: the spikes that came to it while it was closed, in all steps so far. */
export const spikesLost = (machine: Machine): Map<number, number> =>
  new Map(machine.kind === 'neurons' ? machine.drops().map(({ cell, count }) => [cell, count]) : []);

/** The cells that moved or got a message. */
export function cellsTouchedBy(record: StepRecord): Set<number> {
  const cells = new Set(record.keys());
  for (const turn of record.values())
    for (const { deliveries } of turn) for (const { to } of deliveries) if (to >= 0) cells.add(to);
  return cells;
}

/** Some of a rule's objects as they are in one application, which may be several times over. */
export function groundObjects(
  machine: Machine,
  application: Application,
  objects: readonly Occurrence[],
): Copies[] {
  const { cell, rule, instance, times } = application;
  if (machine.kind === 'p' && rule.kind === 'p' && usesTerms(rule))
    return machine
      .objectsOf(cell, rule, application, objects)
      .map((it) => ({ ...it, count: it.count * times }));
  const { variables } = variablesIn(rule);
  const cellOf = (ref: CellRef): number => {
    if (ref.kind === 'variable') return instance[variables.indexOf(ref.name)];
    return ref.kind === 'self' ? cell : (machine.topology.indexOf(ref.id) as number);
  };
  return objects.map(({ name, subscripts, count }) => ({
    name,
    subscripts: subscripts.map(cellOf),
    count: count * times,
  }));
}

/** Its left side and its promoters. */
export function needsOf(rule: Rule): Occurrence[] {
  if (rule.kind === 'input') return [];
  if (rule.kind === 'neurons') return [{ name: SPIKE.name, subscripts: [], count: rule.takes }];
  return [...rule.left, ...rule.promoters];
}

/** The left side, without the copies that braces only work on. */
export function consumedBy(machine: Machine, application: Application): Copies[] {
  const { rule, phase = 'fires' } = application;
  const taken = 'left' in rule ? rule.left.filter((object) => !hasBraces(object)) : needsOf(rule);
  return phase === 'fires' ? groundObjects(machine, application, taken) : [];
}

export type GroundObject = Omit<Copies, 'count'>;

export function isSameObject(a: GroundObject, b: GroundObject): boolean {
  const [parts = [], others = []] = [a.parts, b.parts];
  return (
    a.name === b.name &&
    a.subscripts.length === b.subscripts.length &&
    a.subscripts.every((cell, place) => cell === b.subscripts[place]) &&
    parts.length === others.length &&
    parts.every((value, place) => compareValues(value, others[place]) === 0)
  );
}

/** The same objects with equal ones added up. */
export function summed(objects: readonly Copies[]): Copies[] {
  const sums = new Map<string, Copies>();
  for (const { name, subscripts, parts, count } of objects) {
    const key = objectKey({ name, subscripts, parts });
    sums.set(key, { name, subscripts, ...(parts && { parts }), count: count + (sums.get(key)?.count ?? 0) });
  }
  return [...sums.values()];
}
