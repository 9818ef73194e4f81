// The structures that a check is verified on.
import { LIMITS } from '#engine/model/limits';
import { mostCellsOf } from '#engine/model/module';
import type { GraphFamily, GraphShape } from '#engine/model/module';
import { counted, grouped } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import { statementsOfType } from '../binding/scope';
import { replacement } from '../diagnostics/diagnostic';
import { between } from '../syntax/source-text';
import type { Cells } from './cells';
import type { BlockContext } from './rule-sets';
import { lowerStructure } from './structure';

export interface Cases {
  readonly families: readonly GraphFamily[];
  /** Of a fixed structure. */
  readonly cells?: Cells;
}

const MAX_CELLS_OF_ALL: Record<GraphShape | 'graphs', number> = {
  graphs: LIMITS.cellsOfEveryGraph,
  trees: LIMITS.cellsOfEveryTree,
  dags: LIMITS.cellsOfEveryDag,
  lines: LIMITS.cellsOfEveryLine,
  rings: LIMITS.cellsOfEveryLine,
  complete: LIMITS.cellsOfEveryLine,
};

/** For the checks that inherit a fixed structure. */
const cellsOfFamily = new WeakMap<GraphFamily, Cells>();

/** `stateless` are the block's own membranes or neurons. */
export function lowerCases(context: BlockContext, pickCount: number, stateless?: Fixed): Cases {
  const { binder, block, syntax } = context;
  if (context.kind !== 'p')
    return stateless ? fixedCases(context, block, stateless) : inheritedCases(context);
  const lines = statementsOfType(block, 'GraphsLine');
  const fixing = block.statements.find(({ $type }) => $type === 'CellsLine' || $type === 'ArcsLine');
  if (lines.length > 0 && !fixing)
    return { families: lines.map((line) => lowerFamily(context, line, pickCount)) };
  if (lines.length > 0)
    binder.report(
      'invalid-graphs',
      lines[0],
      "A check has either 'graphs' or one structure of 'cells' and 'arcs'. For both, write a second check that extends this one.",
    );
  if (!fixing && syntax.brokenGraphs.has(block)) return { families: [] };
  const { families, cells } = fixing
    ? fixedCases(context, fixing, lowerStructure(binder, context, context.graphs, context.base))
    : inheritedCases(context);
  const tooSmall = families.find((family) => mostCellsOf(family) < pickCount);
  if (tooSmall && !cells?.incomplete && !cells?.forgotten && !context.extended?.damaged)
    binder.report(
      'invalid-graphs',
      fixing ?? block.header.name,
      tooFewCells(pickCount, mostCellsOf(tooSmall)),
    );
  return { families, cells };
}

const tooFewCells = (pickCount: number, cells: number): string =>
  `The check picks ${counted(pickCount, 'different cell')}, but these graphs have at most ${counted(cells, 'cell')}.`;

type Fixed = ReturnType<typeof lowerStructure>;

function fixedCases(
  context: BlockContext,
  line: ast.Statement | ast.Block,
  { cells, structure }: Fixed,
): Cases {
  const family: GraphFamily = { kind: 'fixed', structure, ...context.binder.written(line) };
  cellsOfFamily.set(family, cells);
  return { families: [family], cells };
}

function inheritedCases({ extended }: BlockContext): Cases {
  const families = extended?.check?.families ?? [];
  return { families, cells: cellsOfFamily.get(families[0]) };
}

function lowerFamily({ binder, syntax }: BlockContext, line: ast.GraphsLine, pickCount: number): GraphFamily {
  // `of 7 cells` has no upper end, though the generated type says that there always is one.
  const most = (line.most as ast.Numeral | undefined) ?? line.least ?? line.most;
  const maxCells = Number(most.text);
  const minCells = line.least ? Number(line.least.text) : 1;
  const invalid = (at: ast.Numeral, message: string): void => binder.report('invalid-graphs', at, message);
  const { shape } = line;
  const words = shape ? `graphs ${shape}` : 'graphs';
  const limit = MAX_CELLS_OF_ALL[shape ?? 'graphs'];
  if ((!line.count || shape === 'complete') && maxCells > limit) {
    const advice =
      line.count || limit === LIMITS.cellsOfEveryLine ? '' : ` Use '${words} random' for larger graphs.`;
    binder.report(
      'limit-exceeded',
      most,
      `'${words} ${line.count ? 'random' : 'up to'}' can go to ${grouped(limit)} cells.${advice}`,
    );
  } else if (maxCells > LIMITS.cells) {
    binder.report('limit-exceeded', most, `A graph can have at most ${grouped(LIMITS.cells)} cells.`);
  } else if (minCells === 0 || maxCells === 0) {
    invalid(minCells === 0 && line.least ? line.least : most, 'A graph has at least one cell.');
  } else if (line.least && minCells > maxCells) {
    const range = between(line.least, most);
    const fixes = [replacement(syntax.spanOf(range), `${most.text}..${line.least.text}`)];
    binder.report('invalid-range', range, 'A range must run upwards.', { fixes });
  } else if (shape === 'rings' && (line.count ? minCells : maxCells) < 3) {
    invalid(line.least ?? most, 'A ring has at least three cells.');
  } else if (maxCells < pickCount) {
    invalid(most, tooFewCells(pickCount, maxCells));
  }
  const common = { ...(shape && { shape }), maxCells, ...binder.written(line) };
  if (!line.count) return { kind: 'all', ...common };
  const count = binder.number(line.count);
  if (count === 0) invalid(line.count, 'At least one graph must be drawn.');
  return { kind: 'random', count, minCells, ...common };
}
