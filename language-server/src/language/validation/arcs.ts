import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import type { Origins } from '../binding/origins';
import { between } from '../syntax/source-text';
import type { Extent } from '../syntax/source-text';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import type { Fix } from '../diagnostics/diagnostic';
import { removal } from './fixes';
import { cellName } from './unknown-names';

/** In place of a cell that is not declared. */
export const NO_CELL = -1;

/** Reports the reflexive, symmetric and repeated arcs, and gives the others. */
export function arcsMustBeSimple(
  binder: Binder,
  ids: readonly string[],
  arcs: Int32Array,
  origins: Origins<ast.ArcSource>,
): Int32Array {
  const duplicates = earlierDuplicates(arcs, ids.length);
  const reported = new Set<ast.ArcSource>();
  const simple = new Int32Array(arcs.length);
  let size = 0;
  for (let arc = 0; arc < duplicates.length; arc++) {
    const parent = arcs[2 * arc];
    const child = arcs[2 * arc + 1];
    const duplicate = duplicates[arc];
    if (parent === NO_CELL || child === NO_CELL) continue;
    if (parent !== child && duplicate < 0) {
      simple[size++] = parent;
      simple[size++] = child;
      continue;
    }
    const origin = origins.of(arc);
    // A graph that repeats another would otherwise give an error for each of its arcs.
    if (reported.has(origin.node)) continue;
    if (origin.node.$type !== 'ArcChain') reported.add(origin.node);
    const [from, to] = [cellName(ids[parent]), cellName(ids[child])];
    const [code, message] =
      parent === child
        ? (['reflexive-arc', `An arc cannot join cell ${from} to itself.`] as const)
        : arcs[2 * duplicate] === parent
          ? (['repeated-arc', `There is already an arc from ${from} to ${to}.`] as const)
          : ([
              'symmetric-arc',
              `There is already an arc from ${to} to ${from}, and it carries messages both ways.`,
            ] as const);
    binder.reportLazily(code, extentOf(origin), () => ({
      message,
      ...(duplicate >= 0 &&
        relatedTo(binder.syntax.spanOf(extentOf(origins.of(duplicate))), 'The first arc')),
      fixes: arcRemoval(binder, origin),
    }));
  }
  return size === arcs.length ? simple : simple.slice(0, size);
}

/** For each arc, the first one between the same two cells, or -1. Arcs are grouped by their lower cell, in linear time. */
function earlierDuplicates(arcs: Int32Array, cellCount: number): Int32Array {
  const duplicates = new Int32Array(arcs.length / 2).fill(-1);
  const firstOfCell = new Int32Array(cellCount).fill(-1);
  const nextOfCell = new Int32Array(duplicates.length);
  const lowerOf = (arc: number): number => Math.min(arcs[2 * arc], arcs[2 * arc + 1]);
  for (let arc = duplicates.length - 1; arc >= 0; arc--) {
    const lower = lowerOf(arc);
    if (lower === NO_CELL) continue;
    nextOfCell[arc] = firstOfCell[lower];
    firstOfCell[lower] = arc;
  }
  const arcTo = new Int32Array(cellCount).fill(-1);
  for (let lower = 0; lower < cellCount; lower++) {
    for (let arc = firstOfCell[lower]; arc >= 0; arc = nextOfCell[arc]) {
      const higher = arcs[2 * arc] + arcs[2 * arc + 1] - lower;
      if (arcTo[higher] >= 0 && lowerOf(arcTo[higher]) === lower) duplicates[arc] = arcTo[higher];
      else arcTo[higher] = arc;
    }
  }
  return duplicates;
}

interface Origin {
  readonly node: ast.ArcSource;
  readonly offset: number;
}

function extentOf({ node, offset }: Origin): Extent {
  return node.$type === 'ArcChain' ? between(node.cells[offset], node.cells[offset + 1]) : node;
}

function arcRemoval({ syntax }: Binder, { node, offset }: Origin): Fix[] {
  if (node.$type !== 'ArcChain') return [];
  const title = 'Remove this arc';
  if (node.cells.length === 2) return [removal(syntax, node, node.$container.sources, title)];
  const [parent, child] = [node.cells[offset], node.cells[offset + 1]];
  const cut = ($start: number, $end: number, text = ''): Fix[] => [
    replacement(syntax.spanOf({ $start, $end }), text, title),
  ];
  if (offset === 0) return cut(parent.$start, child.$start);
  return offset === node.cells.length - 2
    ? cut(parent.$end, child.$end)
    : cut(parent.$end, child.$start, ', ');
}
