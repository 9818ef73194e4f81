// `load road(from)(to)(km) from "roads.csv" into cell 1`.
import { append } from '#engine/collections';
import type { Load } from '#engine/model/load';
import type { CellSetup } from '#engine/model/module';
import { mapCellRefs, withNumbers } from '#engine/model/parts';
import type { CellRef, Occurrence } from '#engine/model/rule';
import { didYouMean } from '#engine/text/suggest';
import { counted } from '#engine/text/words';
import type { RecordOptions, TableRecord } from '#formats/graphs/edge-list/records';
import { quotedStart } from '#formats/graphs/fault';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { shapeOfNode, statementsOfType } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import type { Cells } from './cells';
import { encodingMustBeKnown, reportProblems } from './data-files';
import { fileMustBeAvailable } from './linked';
import type { LinkedTable } from './linked';
import { ObjectReader } from './objects';
import { isBare, lowerCounted } from './parts';
import type { Section } from './rule-sets';
import type { CellNaming } from './setups';

/** Where a table's objects go: to the cells of a module, or of a check. */
export interface Receivers {
  readonly naming: Pick<CellNaming<unknown>, 'subscript'>;
  /** None in a check that has graphs, or no cases. */
  readonly cells?: Cells;
  /** The block's own first, then those that its cells use. */
  readonly vocabularies: readonly (Vocabulary & Pick<BlockScope, 'ruleSet'>)[];
  /** The lines that the cell may start from. None stands for a cell without a line. */
  setupsOf(cell: CellRef): readonly (CellSetup | undefined)[];
}

const MAX_UNKNOWN_CELLS = 10;

/** The names in the object's parts, counts and subscripts are columns. */
export function recordOptionsOf({ object, column, encoding }: ast.LoadLine): RecordOptions {
  const [numbers, names] = [new Set<string>(), new Set(column ? [column.text] : [])];
  const visit = (item: ast.Item): void => {
    if (item.count?.$type === 'Name') numbers.add(item.count.text);
    if (item.$type !== 'Term') return;
    if (item !== object && isBare(item)) numbers.add(item.name.text);
    for (const subscript of item.subscripts) if (subscript.$type === 'Name') names.add(subscript.text);
    for (const { items } of item.parts) items.forEach(visit);
  };
  visit(object);
  return { numbers: [...numbers], names: [...names], encoding: encoding?.text };
}

export function lowerLoads(
  sections: readonly Section[],
  tableOf: (line: ast.LoadLine) => LinkedTable,
  receivers: Receivers,
): Load[] {
  return sections.flatMap(({ binder, block }) =>
    statementsOfType(block, 'LoadLine').map((line) => lowerLoad(binder, line, tableOf(line), receivers)),
  );
}

function lowerLoad(binder: Binder, line: ast.LoadLine, table: LinkedTable, receivers: Receivers): Load {
  const { naming, cells, vocabularies } = receivers;
  const { numbers, names } = recordOptionsOf(line);
  const byCell = new Map<string, TableRecord[]>();
  const records = recordsOf(binder, line, table, cells);
  if (line.column) for (const record of records) append(byCell, record.names[0], record);
  const targets = line.cell
    ? [{ cell: naming.subscript(binder, line.cell), records }]
    : [...byCell].map(([id, own]) => ({ cell: { kind: 'cell', id } as const, records: own }));
  const ruleSets = new Set(targets.flatMap(({ cell }) => receivers.setupsOf(cell).map((it) => it?.ruleSet)));
  const used = [...ruleSets].map(
    (ruleSet) => vocabularies.find((it) => it.ruleSet === ruleSet) ?? vocabularies[0],
  );
  // Without a row, nothing tells which rule set must declare the object.
  const anyCell =
    vocabularies.find(({ objects }) => objects.has(shapeOfNode(line.object))) ?? vocabularies[0];
  const [pattern] = (used.length > 0 ? used : [anyCell]).map((it) => patternOf(binder, line, it, naming));
  const objectOf = (record: TableRecord): Occurrence => {
    const cellOf = (ref: CellRef): CellRef =>
      ref.kind === 'variable' ? { kind: 'cell', id: record.names[names.indexOf(ref.name)] } : ref;
    return withNumbers(mapCellRefs(pattern, cellOf), (name) => record.numbers[numbers.indexOf(name)]);
  };
  return {
    pattern,
    targets: targets.map(({ cell, records }) => ({
      cell,
      contents: records.map(objectOf).filter(({ count }) => count > 0),
    })),
    ...binder.written(line),
  };
}

/** Each column stands in it as a pick would. */
function patternOf(
  binder: Binder,
  { object }: ast.LoadLine,
  vocabulary: Vocabulary,
  naming: Receivers['naming'],
): Occurrence {
  const { exact } = new ObjectReader(binder, vocabulary, {
    cell: (node) =>
      node.$type === 'Name' ? { kind: 'variable', name: node.text } : naming.subscript(binder, node),
    isNumber: () => true,
    isVariable(node) {
      if (node.$type === 'Anonymous')
        binder.report(
          'misplaced-variable',
          node,
          "'_' is no column. A part here holds the name of a column.",
        );
      return true;
    },
  });
  return mapCellRefs(lowerCounted(binder, object, exact) as Occurrence, (ref) =>
    ref.kind === 'self' ? { kind: 'variable', name: 'i' } : ref,
  );
}

/** The rows whose names are all cells. */
function recordsOf(binder: Binder, line: ast.LoadLine, table: LinkedTable, cells?: Cells): TableRecord[] {
  const { path, encoding } = line;
  fileMustBeAvailable(binder, path, table);
  const { uri, content } = table;
  if (!encodingMustBeKnown(binder, path, encoding) || uri === undefined || !content) return [];
  const file = { kind: 'table', path, uri, encoding } as const;
  reportProblems(binder, file, content);
  if (!cells) return [];
  const { names } = recordOptionsOf(line);
  const isCell = (id: string): boolean => cells.indexOf(id) !== undefined;
  const records = [...content.records];
  let comments = 0;
  for (const { name, reading } of content.marked) {
    if (!isCell(name)) comments += Number('numbers' in reading);
    else if ('numbers' in reading) records.push(reading);
    else reportProblems(binder, file, { problems: [reading] });
  }
  const skipped = `Skipped ${counted(comments, 'comment')} with the form of a row. Quote a value that starts with # or %.`;
  for (const note of [...content.notes, ...(comments > 0 ? [skipped] : [])])
    binder.report('graph-file-note', path, `${path.text}: ${note}`);
  let reported = cells.incomplete ? Infinity : 0;
  return records.filter((record) => {
    const at = record.names.findIndex((id) => !isCell(id));
    if (at >= 0 && reported++ < MAX_UNKNOWN_CELLS) {
      const id = record.names[at];
      const hint = reported === 1 ? didYouMean(id, cells.ids) : '';
      const message = `The column ${quotedStart(names[at])} holds ${quotedStart(id)}, which is no cell.${hint}`;
      reportProblems(binder, file, { problems: [{ message, line: record.line }] });
    }
    return at < 0;
  });
}
