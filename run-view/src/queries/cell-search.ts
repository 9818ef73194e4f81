// The cells that a user means by what they type.
import type { Topology } from '#engine/model/topology';

export interface FilteredCells {
  /** In the order that they were named. */
  readonly cells: readonly number[];
  /** The parts of the filter that name no cell. */
  readonly unknown: readonly string[];
}

const RANGE = /^(\d+)\s*(?:\.\.|-|–)\s*(\d+)$/;
const BETWEEN_COMMAS = /(?:"(?:[^"\\]|\\.)*"|[^,])+/g;
const BETWEEN_SPACES = /"(?:[^"\\]|\\.)*"|\S+/g;

/** A cell by its ID, as it is or as it is shown: `3`, `σ3`, `New York`, `"New York"`. */
function cellNamed(topology: Topology, name: string): number | undefined {
  const bare = name.replace(/^σ\s*/, '');
  const unquoted = /^"(.*)"$/.exec(bare)?.[1].replace(/\\(.)/g, '$1');
  return topology.indexOf(name) ?? topology.indexOf(unquoted ?? bare);
}

function cellsNamed(topology: Topology, part: string): number[] {
  const cell = cellNamed(topology, part);
  if (cell !== undefined) return [cell];
  const range = RANGE.exec(part);
  if (!range) return [];
  const [low, high] = [Number(range[1]), Number(range[2])];
  const isInRange = (id: string) => /^\d+$/.test(id) && Number(id) >= low && Number(id) <= high;
  return [...topology.naturalOrder().filter((other) => isInRange(topology.structure.cells[other]))];
}

/** Reads a list such as `1, 4..6, hub`. Commas are needed only beside names with spaces. */
export function filterCells(topology: Topology, filter: string): FilteredCells {
  const cells = new Set<number>();
  const unknown: string[] = [];
  const add = (part: string, separators: readonly RegExp[]): void => {
    const named = cellsNamed(topology, part);
    for (const cell of named) cells.add(cell);
    if (named.length > 0 || part === '') return;
    if (separators.length === 0) unknown.push(part);
    else for (const piece of part.match(separators[0]) ?? []) add(piece.trim(), separators.slice(1));
  };
  add(filter.normalize().trim(), [BETWEEN_COMMAS, BETWEEN_SPACES]);
  return { cells: [...cells], unknown };
}

/** The cell of that very name, or else the first whose name contains the text, in any letter case. */
export function findCell(topology: Topology, text: string): number | undefined {
  const wanted = text.normalize().trim();
  if (wanted === '') return undefined;
  const contains = (cell: number) =>
    topology.structure.cells[cell].toLowerCase().includes(wanted.toLowerCase());
  return cellNamed(topology, wanted) ?? topology.naturalOrder().find(contains);
}
