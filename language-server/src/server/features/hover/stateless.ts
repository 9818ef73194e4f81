// The hovers of membranes and neurons, and of their rules.
import type { AstNode } from 'langium';
import { ENVIRONMENT, rulesAbove } from '#engine/model/membranes';
import { spikeCountsOf } from '#engine/model/neurons';
import type { MembraneRule, MembraneRuleSet, NeuronRule, NeuronRuleSet, Send } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { objectsText, patternText, ruleText } from '#engine/notation/paper';
import { cellSource } from '#engine/notation/source';
import { counted, grouped, listed } from '#engine/text/words';
import { errorsOf, loadedFrom, structureOf } from '#language';
import type { Analysis, BlockScope, NamedSymbol } from '#language';
import { isMembraneRuleLine, isNeuronRuleLine } from '../../../generated/ast';
import { defaultRunOf, isTooLargeToRun } from '../default-run';
import { facts, fenced, lines, paragraphs, plain, ruleLink, someOf } from '../markdown';
import { applicationsIn } from './applications';
import { described } from './names';
import { math } from './sentence';

export function ownedRuleHover(
  file: Analysis,
  { ruleSet, module, owners }: BlockScope,
  line?: AstNode,
): string | undefined {
  if (!isMembraneRuleLine(line) && !isNeuronRuleLine(line)) return undefined;
  const owner = [...(owners?.values() ?? [])].find(({ rules }) => rules.has(line));
  const rule = owner?.rules.get(line);
  if (!owner || !rule) return undefined;
  const runs = module && errorsOf(loadedFrom(file)).length === 0 && !isTooLargeToRun(module);
  return paragraphs(
    `### ${plain(ruleText(rule))}`,
    lines(
      rule.description && `*${plain(rule.description)}*`,
      ...(rule.kind === 'neurons' ? neuronSentences(rule) : membraneSentences(rule)),
      rule.kind === 'membranes' && ruleSet.kind === 'membranes' && priorityOf(ruleSet, owner.cell, rule),
    ),
    ...(runs ? ['---', applicationsIn(module, defaultRunOf(module), rule)] : []),
  );
}

function membraneSentences({ left, right, sends, dissolves, promoters, inhibitors }: MembraneRule): string[] {
  const receiverOf = ({ to }: Send): string =>
    to === 'out' ? 'out' : to === 'in' ? 'in, each copy to some child' : `into membrane ${plain(to.id)}`;
  const receivers = sends.flatMap(({ to }) =>
    to === 'out' ? [] : to === 'in' ? 'has a child' : `has membrane ${plain(to.id)} for a child`,
  );
  const conditions = [
    `holds ${math(objectsText(left))}`,
    ...(promoters.length > 0 ? [`holds ${math(objectsText(promoters))} as a promoter`] : []),
    ...inhibitors.map((object) => `has no ${math(patternText(object))}`),
    ...new Set(receivers),
  ];
  const actions = [
    `takes ${math(objectsText(left))}`,
    ...(right.length > 0 ? [`makes ${math(objectsText(right))}`] : []),
    ...sends.map((send) => `sends ${math(objectsText(send.objects))} ${receiverOf(send)}`),
  ];
  return [
    `**Enabled** if, at the start of the step, its membrane ${listed(conditions)}.`,
    `Each application ${listed(actions)}.${dissolves ? ' The membrane dissolves at the end of the step.' : ''}`,
  ];
}

function priorityOf(ruleSet: MembraneRuleSet, cell: number, rule: MembraneRule): string {
  const rules = ruleSet.rulesByCell[cell];
  const [above, place] = [rulesAbove(ruleSet, cell), rules.indexOf(rule)];
  const higher = someOf(above[place], (other) => ruleLink(rules[other]));
  const effect = ruleSet.isWeak
    ? 'It applies only while no enabled rule above it fits into what remains.'
    : 'It is out for any step in which a rule above it is enabled.';
  return facts({
    'Above it': higher && `${higher}. ${effect}`,
    'Below it': someOf(
      rules.filter((_, other) => above[other].includes(place)),
      ruleLink,
    ),
  });
}

function neuronSentences(rule: NeuronRule): string[] {
  const { takes, sends, delay } = rule;
  const counts = spikeCountsOf(rule);
  const first =
    counts && [0, 1, 2].map((times) => grouped(BigInt(counts.least) + BigInt(times) * BigInt(counts.period)));
  const fits = counts?.period
    ? `${first?.join(', ')}, … spikes`
    : counts && `exactly ${counted(counts.least, 'spike')}`;
  const effect =
    sends === 0
      ? `forgets ${counted(takes, 'spike')}`
      : `takes ${counted(takes, 'spike')} and sends ${grouped(sends)} along each synapse`;
  return [
    `**Fits** ${fits ?? 'no number of spikes'}.`,
    delay === 0
      ? `It ${effect} at once.`
      : `It ${effect} ${counted(delay, 'step')} after it is chosen. Until then the neuron is closed, and loses what comes to it.`,
  ];
}

export function statelessCellHover(symbol: NamedSymbol, scope: BlockScope): string | undefined {
  const { ruleSet, syntax, owners } = scope;
  const structure = structureOf(scope);
  const cell = structure && Topology.of(structure).indexOf(symbol.name);
  if (!structure || cell === undefined || ruleSet.kind === 'p') return undefined;
  if (ruleSet.kind === 'membranes' && symbol.name === ENVIRONMENT)
    return 'The environment, which gets what the skin sends out. It has no rules, and `all j` leaves it out.';
  const nameOf = (other: number): string => plain(structure.cells[other]);
  const neighbors = (way: 'up' | 'down'): string =>
    someOf([...Topology.of(structure).neighbors(cell, way)], nameOf);
  const line = owners?.get(symbol.name)?.line;
  const keyword = ruleSet.kind === 'membranes' ? 'membrane' : roleOf(ruleSet, cell);
  return paragraphs(
    fenced(line?.$container === scope.block ? syntax.textOf(line) : `${keyword} ${cellSource(symbol.name)}`),
    described(symbol),
    facts({
      ...(ruleSet.kind === 'neurons'
        ? synapsesOf(ruleSet, cell, nameOf)
        : { Inside: neighbors('up') || 'the environment', Children: neighbors('down') }),
      Rules: someOf<MembraneRule | NeuronRule>(ruleSet.rulesByCell[cell], ruleLink),
    }),
  );
}

const roleOf = ({ inputs, outputs }: NeuronRuleSet, cell: number): string =>
  inputs.has(cell) ? 'input' : outputs.includes(cell) ? 'output' : 'neuron';

function synapsesOf(
  { synapses }: NeuronRuleSet,
  cell: number,
  nameOf: (cell: number) => string,
): Record<string, string> {
  const ends = (own: 'from' | 'to', other: 'from' | 'to'): string =>
    someOf(
      synapses.filter((synapse) => synapse[own] === cell),
      (synapse) =>
        nameOf(synapse[other]) + (synapse.weight === 1 ? '' : ` (weight ${grouped(synapse.weight)})`),
    );
  return { 'Receives from': ends('to', 'from'), 'Sends to': ends('from', 'to') };
}
