import type { Value } from '#engine/model/configuration';
import type {
  Decision,
  Loop,
  Module,
  Network,
  ScriptedChoices,
  ScriptedDelivery,
} from '#engine/model/module';
import { EMPTY_VALUE, valueOfItems } from '#engine/model/value';
import { isCrash, isReceiver } from '../../generated/ast';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { cellIdOfNode, statementsOfType } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import { between } from '../syntax/source-text';
import type { Extent } from '../syntax/source-text';
import { newStatement } from '../validation/fixes';
import type { Cells } from './cells';
import { onlyLine } from './declarations';
import { ObjectReader } from './objects';
import { lowerItems } from './parts';
import type { Section } from './rule-sets';
import { groundNames } from './setups';

/** A module's `pick step` lines. Whether a choice is open in that step shows only in the run. */
export function lowerScript(
  section: Section,
  cells: Cells,
  vocabulary: Vocabulary,
  { delays, crashes }: Network,
  owners: BlockScope['owners'],
): Pick<Module, 'script' | 'deliveries'> {
  const { binder, block } = section;
  const reader = new ObjectReader(binder, vocabulary, groundNames(binder, vocabulary, cells));
  const valueOf = ({ items }: ast.Multiset, self: string): Value => {
    const errorsBefore = binder.errorCount;
    const lowered = lowerItems(binder, items, reader.exact);
    if (binder.errorCount > errorsBefore || vocabulary.incomplete) return EMPTY_VALUE;
    return valueOfItems(lowered, (ref) => (ref.kind === 'cell' ? ref.id : self));
  };
  const idOf = (node: ast.Cell): string => {
    cells.require(binder, node);
    return cellIdOfNode(node);
  };
  const positive = (node: ast.Numeral, message: string): number => {
    if (Number(node.text) === 0) binder.report('invalid-choice', node, message);
    return binder.number(node);
  };
  const reportLack = (at: Extent, what: string, line: string): void => {
    // Membranes and neurons have an error that says more.
    if (owners) return;
    const fixes = newStatement(section, line, `Add '${line}'`);
    binder.report('invalid-choice', at, `${what} only in a module that says '${line}'.`, { fixes });
  };
  const decisionOf = (node: ast.Decision, self: string): Decision => {
    if (node.$type === 'Crash') {
      if (!crashes) reportLack(node, 'A cell can crash', 'crashes up to 1');
      return { kind: 'crash' };
    }
    if (node.$type === 'RuleCount') {
      const { label, nth, times } = node;
      const symbol = label && owners?.get(self)?.labels.get(label.text);
      if (label && symbol) binder.use(label, symbol);
      const rule = nth ? positive(nth, "The first rule is '#1'.") : (label?.text ?? '');
      return { kind: 'rule', rule, times: times ? binder.number(times) : 1 };
    }
    if (node.$type === 'Receiver') {
      const share = node.copies && { copies: positive(node.copies, 'A share has at least one copy.') };
      return { kind: 'receiver', id: idOf(node.cell), ...share };
    }
    bindingsMustDiffer(binder, node);
    const values = node.bindings.flatMap(({ variable, value }) =>
      value ? { variable: variable.text, value: valueOf(value, self) } : [],
    );
    return {
      kind: 'instance',
      bindings: node.bindings.flatMap(({ variable, cell }) =>
        cell ? { variable: variable.text, id: idOf(cell) } : [],
      ),
      ...(values.length > 0 && { values }),
      ...(node.nth && { nth: positive(node.nth, "The first instance is '#1'.") }),
    };
  };
  const script: ScriptedChoices[] = [];
  const deliveries: ScriptedDelivery[] = [];
  for (const line of statementsOfType(block, 'PickLine')) {
    if (!line.step) continue;
    const common = { step: positive(line.step, 'The first step is step 1.'), ...binder.written(line) };
    if (line.cell) {
      const cell = idOf(line.cell);
      crashMustEndTurn(binder, line.decisions);
      script.push({ ...common, cell, decisions: line.decisions.map((node) => decisionOf(node, cell)) });
    } else {
      if (!delays) reportLack(line, 'Packets are delivered', 'asynchronous');
      const packets = line.packets.map(({ from, to, nth }) => ({
        from: idOf(from),
        to: idOf(to),
        ...(nth && { nth: positive(nth, "The oldest packet is '#1'.") }),
      }));
      deliveries.push({ ...common, packets });
    }
  }
  return { script, ...(deliveries.length > 0 && { deliveries }) };
}

function crashMustEndTurn(binder: Binder, decisions: readonly ast.Decision[]): void {
  const crash = decisions.findIndex(isCrash);
  const stray = crash >= 0 && decisions.slice(crash + 1).find((node) => !isReceiver(node) || node.copies);
  const message =
    "After 'crash' come only the cells that still get their messages, as in 'crash, to 2, to 3'.";
  if (stray) binder.report('invalid-choice', stray, message);
}

function bindingsMustDiffer(binder: Binder, { bindings }: ast.Instance): void {
  const [variables, ids] = [new Set<string>(), new Set<string>()];
  for (const { variable, cell } of bindings) {
    if (variables.has(variable.text))
      binder.report(
        'invalid-choice',
        variable,
        `'${variable.text}' already has a ${cell ? 'cell' : 'value'}. A comma starts the next instance.`,
      );
    else if (cell && ids.has(cellIdOfNode(cell)))
      binder.report('invalid-choice', cell, 'Different variables get different cells.');
    variables.add(variable.text);
    if (cell) ids.add(cellIdOfNode(cell));
  }
}

export function lowerLoop(section: Section): Loop | undefined {
  const { binder } = section;
  const line = onlyLine(section, 'LoopLine');
  if (!line) return undefined;
  const loop = { start: binder.number(line.start), end: binder.number(line.end) };
  if (loop.start >= loop.end)
    binder.report(
      'invalid-range',
      between(line.start, line.end),
      'A loop must end at a later step than it starts from.',
    );
  return loop;
}
