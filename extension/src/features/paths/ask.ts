// Each question throws a `CancellationError` if the user backs out.
import { CancellationError, QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import { UserError } from '#engine/model/user-error';
import type { PathQuestion } from '#engine/paths/question';
import { grouped } from '#engine/text/words';
import { COMMON_ENCODINGS, unknownEncoding } from '#formats/decode';
import type { TableColumn, TableColumns } from '#formats/graphs/edge-list/columns';
import type { GraphSummary, Nodes } from './graph-summary';

/** The answer that the nodes on offer are the wrong ones. */
export const OTHER_COLUMNS = Symbol('other columns');

/** In a list, `$(name)` would be drawn as an icon. */
const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

export async function askEncoding(fileName: string): Promise<string> {
  const title = `Disjoint Paths in ${fileName}`;
  const common = [...COMMON_ENCODINGS].map(([label, description]) => ({ name: label, label, description }));
  const other = { name: undefined, label: 'Another encoding…' };
  const { name } = await choose(title, 'The file is not UTF-8. Which encoding it has', [...common, other]);
  const prompt = "The name of the file's encoding, such as iso-8859-2";
  return name ?? answered(await window.showInputBox({ title, prompt, validateInput: unknownEncoding }));
}

export async function askColumns(fileName: string, table: TableColumns): Promise<[string, string]> {
  const title = `Disjoint Paths in ${fileName}`;
  const itemOf = ({ name, key, example }: TableColumn) => ({
    key,
    label: withoutIcons(name || `Column ${key}`),
    description: withoutIcons(example),
  });
  const columns = table.all.map(itemOf);
  const pairs = table.pairs.map((pair) => {
    const [from, to] = pair.map(itemOf);
    return {
      ends: [from.key, to.key] as [string, string] | undefined,
      label: `${from.label} → ${to.label}`,
      description: `first edge: ${from.description} → ${to.description}`,
    };
  });
  const others = { ends: undefined, label: 'Other columns…', description: '' };
  const { ends } = await choose(title, 'Which columns hold the two ends of an edge', [...pairs, others]);
  if (ends) return ends;
  const from = await choose(title, 'The column where an edge starts', columns);
  const to = await choose(
    title,
    'The column where it ends',
    columns.filter((column) => column !== from),
  );
  return [from.key, to.key];
}

export async function askQuestion(
  fileName: string,
  { nodes, hasLabels, hasRepeats, columns }: Exclude<GraphSummary, { problem: string }>,
): Promise<PathQuestion | typeof OTHER_COLUMNS> {
  if (nodes.count < 2) throw new UserError(`${fileName} has only one node, so it has no paths.`);
  let step = 0;
  const title = (): string => `Disjoint Paths in ${fileName} (${++step}/${hasRepeats ? 6 : 5})`;
  const from = await askNode(title(), 'The source', nodes, columns !== undefined);
  if (from === OTHER_COLUMNS) return from;
  const others = { listed: nodes.listed.filter(({ name }) => name !== from), count: nodes.count - 1 };
  const to = await askNode(title(), 'The target', others, false);
  if (to === OTHER_COLUMNS) return to;
  const { disjoint } = await choose(title(), 'What no two paths may share', [
    { disjoint: 'edge', label: 'Edge-disjoint', description: 'paths may meet at a node' },
    { disjoint: 'node', label: 'Node-disjoint', description: 'paths meet only at their ends' },
  ] as const);
  const { way } = await choose(title(), 'Which way a path may take an arc', [
    { way: 'both', label: 'Either way', description: 'the graph is undirected' },
    { way: 'down', label: 'Along the arcs', description: 'from parent to child' },
    { way: 'up', label: 'Against the arcs', description: 'from child to parent' },
  ] as const);
  const { search } = await choose(title(), 'How to search', [
    { search: 'breadth', label: 'Breadth first', description: 'short paths, in fewer steps' },
    { search: 'depth', label: 'Depth first', description: "the paper's search; paths may be long" },
  ] as const);
  const repeats = hasRepeats
    ? await choose(title(), 'The file joins some nodes more than once', [
        {
          parallel: false,
          label: 'Count them once',
          description: 'it gives the same link twice, or both ways',
        },
        { parallel: true, label: 'Count each link', description: 'they are parallel links' },
      ])
    : undefined;
  return { from, to, disjoint, way, search, parallel: repeats?.parallel, labels: hasLabels };
}

async function askNode(
  title: string,
  role: string,
  { listed, count }: Nodes,
  offersColumns: boolean,
): Promise<string | typeof OTHER_COLUMNS> {
  if (listed.length < count) {
    const prompt = `${role}: one of ${grouped(count)} nodes, such as ${listed[0].name}`;
    return answered(await window.showInputBox({ title, prompt, ignoreFocusOut: true }));
  }
  const items: (QuickPickItem & { name?: string })[] = listed.map(({ name, id }) => ({
    name,
    label: withoutIcons(name),
    description: name === id ? undefined : withoutIcons(id),
  }));
  if (offersColumns)
    items.push(
      { label: '', kind: QuickPickItemKind.Separator },
      { label: 'Take the nodes from other columns…' },
    );
  return (await choose(title, role, items)).name ?? OTHER_COLUMNS;
}

async function choose<Item extends QuickPickItem>(
  title: string,
  placeHolder: string,
  items: readonly Item[],
): Promise<Item> {
  return answered(await window.showQuickPick(items, { title, placeHolder }));
}

function answered<Value>(value: Value | undefined): Value {
  if (!value) throw new CancellationError();
  return value;
}
