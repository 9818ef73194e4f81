import { excessOfPairs } from '#engine/model/limits';
import type { Structure } from '#engine/model/module';
import { arcsMustBeSimple, NO_CELL } from '../validation/arcs';
import { ForgottenCells } from '../validation/forgotten-cells';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { Cells } from './cells';
import { reportRepeated } from './declarations';
import type { Graphs } from './graphs';
import { Origins } from '../binding/origins';
import { cellRange } from './ranges';
import { arcSourcesOf, statementsOfType, titleOf } from '../binding/scope';
import type { BlockScope } from '../binding/scope';
import type { Home } from '../binding/symbols';
import type { Extent } from '../syntax/source-text';

/** False, with an error, if so many more cells would pass a limit. */
type RoomTest = (count: number, at: Extent) => boolean;

export function lowerStructure(
  binder: Binder,
  home: Home,
  graphs: Graphs,
  base?: BlockScope,
): { cells: Cells; structure: Structure } {
  const cells = new Cells(binder, home);
  const lines = statementsOfType(home.block, 'CellsLine');
  const sources = arcSourcesOf(home.block);
  const objects = statementsOfType(home.block, 'ObjectsLine').reduce(
    (count, line) => count + line.objects.length,
    base?.objects.size ?? 0,
  );
  const hasRoomFor: RoomTest = (count, at) => {
    const excess = excessOfPairs(cells.ids.length + count, objects);
    if (excess) binder.report('limit-exceeded', at, `The ${titleOf(home.block)} has ${excess}.`);
    return !excess && binder.spend('cells', count, at);
  };
  cells.incomplete = home.syntax.brokenGraphs.has(home.block);
  for (const line of lines)
    for (const node of line.ranges) declareCells(binder, home, cells, node, line, hasRoomFor);

  const graphArcs = new Map<ast.ArcSource, Int32Array>();
  for (const source of sources) {
    if (source.$type === 'ArcChain') continue;
    const graph = graphs.structureOf(source);
    const isAll = lines.length === 0 && sources.length === 1;
    if (!graph || !binder.spend('arcs', graph.arcs.length / 2, source)) {
      cells.incomplete = true;
    } else if (isAll && hasRoomFor(graph.cells.length, source)) {
      cells.adopt(graph, source);
      return { cells, structure: graph };
    } else if (!isAll && hasRoomFor(countNew(cells, graph), source)) {
      const indices = graph.cells.map((id) => cells.indexOf(id) ?? cells.add(id, source));
      graphArcs.set(
        source,
        graph.arcs.map((cell) => indices[cell]),
      );
    } else {
      cells.incomplete = true;
    }
  }
  if (cells.ids.length === 0 && !cells.incomplete) cells.forgotten = new ForgottenCells();
  return { cells, structure: { cells: cells.ids, arcs: joinArcs(binder, cells, sources, graphArcs) } };
}

function countNew(cells: Cells, graph: Structure): number {
  return graph.cells.reduce((count, id) => count + Number(cells.indexOf(id) === undefined), 0);
}

function declareCells(
  binder: Binder,
  home: Home,
  cells: Cells,
  node: ast.CellRange,
  line: ast.CellsLine,
  hasRoomFor: RoomTest,
): void {
  const range = cellRange(binder, node);
  if (range.size === 0 || !hasRoomFor(range.size, node)) {
    cells.incomplete = true;
    return;
  }
  if (range.at(0) === '') binder.report('invalid-declaration', node, "A cell's name cannot be empty.");
  let repeated: number | undefined;
  for (let offset = 0; offset < range.size; offset++) {
    const id = range.at(offset);
    const known = cells.indexOf(id);
    const index = known ?? cells.add(id, node);
    repeated ??= known;
    const written = offset === 0 ? node.first : offset === range.size - 1 ? node.last : undefined;
    if (written) binder[known === undefined ? 'declare' : 'use'](written, cells.symbolAt(index));
  }
  if (repeated !== undefined)
    reportRepeated(binder, home, cells.symbolAt(repeated), node, node.last ? undefined : line.ranges);
}

function joinArcs(
  binder: Binder,
  cells: Cells,
  sources: readonly ast.ArcSource[],
  graphArcs: ReadonlyMap<ast.ArcSource, Int32Array>,
): Int32Array {
  const endsOf = (source: ast.ArcSource): number =>
    source.$type === 'ArcChain' ? 2 * (source.cells.length - 1) : (graphArcs.get(source)?.length ?? 0);
  const arcs = new Int32Array(sources.reduce((total, source) => total + endsOf(source), 0));
  const origins = new Origins<ast.ArcSource>();
  let end = 0;
  for (const source of sources) {
    origins.note(end / 2, source);
    if (source.$type === 'ArcChain') {
      const chain = source.cells.map((cell) => cells.require(binder, cell) ?? NO_CELL);
      for (let link = 1; link < chain.length; link++) {
        arcs[end++] = chain[link - 1];
        arcs[end++] = chain[link];
      }
    } else {
      arcs.set(graphArcs.get(source) ?? [], end);
      end += endsOf(source);
    }
  }
  return arcsMustBeSimple(binder, cells.ids, arcs, origins);
}
