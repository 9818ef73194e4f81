// Smaller structures that are still cases: connected, of the same shape, and with every picked and named cell.
import type { NumberPick } from '../../model/module';
import type { MultisetPick } from '../../model/multiset-pick';
import { renumbered } from '../cases/case';
import type { Case } from '../cases/case';
import { isAcyclic } from '../cases/connected-graphs';
import type { Edge } from '../cases/connected-graphs';
import type { PickedMultiset } from '../cases/multisets';
import { withoutGaps } from '../cases/numbers';
import { generatedArcs, isGenerated } from '../cases/shapes';

/** What a smaller case must keep. */
export interface Minimum {
  readonly cells: number;
  /** With the root of a tree. */
  readonly namedCells: readonly number[];
  readonly numberPicks: readonly NumberPick[];
}

export function withoutCells(item: Case, start: number, end: number, minimum: Minimum): Case | undefined {
  const needed = new Set([...item.picks, ...minimum.namedCells]);
  const goes = (cell: number): boolean => cell >= start && cell < end && !needed.has(cell);
  const smaller = connectedPart({ ...item, arcs: item.arcs.filter((arc) => !arc.some(goes)) }, minimum);
  return smaller && smaller.cellCount < item.cellCount ? smaller : undefined;
}

export function withoutArcs(item: Case, start: number, end: number, minimum: Minimum): Case | undefined {
  return connectedPart({ ...item, arcs: item.arcs.toSpliced(start, end - start) }, minimum);
}

/** The two ends of an arc made one cell. It shortens a detour that cannot simply be cut. */
export function contracted(item: Case, arc: number, minimum: Minimum): Case | undefined {
  const needed = [...item.picks, ...minimum.namedCells];
  const [stays, goes] = needed.includes(item.arcs[arc][1]) ? item.arcs[arc].toReversed() : item.arcs[arc];
  if (needed.includes(goes)) return undefined;
  const arcs = new Map<string, Edge>();
  for (const ends of item.arcs) {
    const [parent, child] = ends.map((cell) => (cell === goes ? stays : cell));
    if (parent !== child) arcs.set(`${Math.min(parent, child)} ${Math.max(parent, child)}`, [parent, child]);
  }
  return connectedPart({ ...item, arcs: [...arcs.values()] }, minimum);
}

function connectedPart(item: Case, minimum: Minimum): Case | undefined {
  const needed = [...item.picks, ...minimum.namedCells];
  const neighbors = Array.from({ length: item.cellCount }, (): number[] => []);
  for (const [parent, child] of item.arcs) {
    neighbors[parent].push(child);
    neighbors[child].push(parent);
  }
  const reached = new Set([needed.at(0) ?? item.arcs.at(0)?.[0] ?? 0]);
  for (const cell of reached) for (const next of neighbors[cell]) reached.add(next);
  if (reached.size < minimum.cells || !needed.every((cell) => reached.has(cell))) return undefined;
  const kept = [...reached].sort((a, b) => a - b);
  const part = renumbered(item, kept, new Map(minimum.namedCells.map((cell) => [cell, cell])));
  const { shape, cellCount } = part;
  const numbers = part.numbers?.map((value, at) =>
    minimum.numberPicks[at].kind === 'distinct' && typeof value !== 'number' ? withoutGaps(value) : value,
  );
  if (isGenerated(shape))
    return cellCount < item.cellCount
      ? { ...part, numbers, arcs: generatedArcs(shape, cellCount) }
      : undefined;
  return shape !== 'dags' || isAcyclic(cellCount, part.arcs) ? { ...part, numbers } : undefined;
}

/** Lowers each picked number as far as `accepts` lets it, and puts ranks in order. `present` gives the latest case. */
export function lowerNumbers(
  picks: readonly NumberPick[],
  present: () => Case,
  accepts: (item: Case) => boolean,
): void {
  for (const [at, pick] of picks.entries()) {
    const values = (): number[] => [present().numbers?.[at] ?? []].flat();
    const takes = (changed: number[]): boolean =>
      accepts({
        ...present(),
        numbers: present().numbers?.with(at, pick.kind === 'one' ? changed[0] : changed),
      });
    for (const [place] of values().entries()) {
      const before = values();
      if (pick.kind === 'distinct') {
        const holder = before.indexOf(place + 1);
        if (holder > place) takes(before.with(holder, before[place]).with(place, place + 1));
        continue;
      }
      lower(before[place], pick.least, (value) => takes(before.with(place, value)));
    }
  }
}

/** Takes objects out of each picked multiset, and lowers the numbers in the others, as far as `accepts` lets it. */
export function shrinkMultisets(
  picks: readonly MultisetPick[],
  present: () => Case,
  accepts: (item: Case) => boolean,
): void {
  for (const [at, pick] of picks.entries()) {
    const objects = (): PickedMultiset => present().multisets?.[at] ?? [];
    const takes = (changed: PickedMultiset): boolean =>
      changed.length >= pick.least &&
      accepts({ ...present(), multisets: present().multisets?.with(at, changed) });
    removeStretches(
      () => objects().length,
      (start, end) => takes(objects().toSpliced(start, end - start)),
    );
    for (const [place, [pattern, ...values]] of objects().entries())
      for (const [range, { least }] of pick.patterns[pattern].ranges.entries())
        lower(values[range], least, (value) =>
          takes(objects().with(place, objects()[place].with(range + 1, value))),
        );
  }
}

/** Offers ever smaller cuts. `takes` says whether it took the lower value. */
function lower(value: number, least: number, takes: (value: number) => boolean): void {
  for (let cut = value - least; cut > 0;) {
    if (value - cut >= least && takes(value - cut)) value -= cut;
    else cut = Math.floor(cut / 2);
  }
}

/** Offers ever shorter stretches of a list for removal. `remove` says whether it took the stretch out. */
export function removeStretches(length: () => number, remove: (start: number, end: number) => boolean): void {
  for (let stretch = length(); stretch > 0; stretch = stretch > 1 ? Math.ceil(stretch / 2) : 0) {
    for (let start = 0; start < length();) if (!remove(start, start + stretch)) start += stretch;
  }
}
