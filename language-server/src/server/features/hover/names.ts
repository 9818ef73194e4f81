import { append } from '#engine/collections';
import { startOf } from '#engine/model/module';
import { hasBraces, mapCellRefs, shapeOf } from '#engine/model/parts';
import {
  comparedItems,
  itemsOf,
  objectsAmong,
  objectsWithin,
  patternsOf,
  statesOf,
} from '#engine/model/rule';
import type { Occurrence, MembraneRule, Pattern, PRule, Way } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { cellText, ruleText, stateText, objectsText } from '#engine/notation/paper';
import { cellSource, subscripted } from '#engine/notation/source';
import { counted, grouped, listed } from '#engine/text/words';
import { NEIGHBORS, pRulesOf } from '#language';
import type { BlockScope, NamedSymbol } from '#language';
import { facts, fenced, lines, paragraphs, plain, ruleLink, someOf } from '../markdown';

const RULES_SHOWN = 12;
const NEIGHBORS_READ = 50;

export const described = ({ description }: NamedSymbol): string | undefined =>
  description && plain(description);

function innerObjectsOf(rule: PRule): Pattern[] {
  const comparisons = [rule, ...(rule.groups ?? [])].flatMap((holder) => holder.comparisons ?? []);
  return objectsAmong([...patternsOf(rule).flatMap(itemsOf), ...comparedItems(comparisons)]).flatMap(
    objectsWithin,
  );
}

export function objectHover(symbol: NamedSymbol, { ruleSet, declarations }: BlockScope): string {
  const { name, shape } = symbol;
  if (ruleSet.kind === 'neurons') return 'The spike, which is the only object of neurons.';
  const rules: readonly (PRule | MembraneRule)[] = ruleSet.rules;
  const rulesWhose = (part: (rule: PRule | MembraneRule) => readonly Pattern[]): string =>
    someOf(
      rules.filter((rule) => part(rule).some((object) => shapeOf(object) === shape)),
      ruleLink,
    );
  const objectsIn = (holders: readonly { objects: readonly Pattern[] }[] = []): Pattern[] =>
    holders.flatMap(({ objects }) => objects);
  const uses = facts({
    'Made by': rulesWhose(({ right }) => right.filter((object) => !hasBraces(object))),
    'Sent by': rulesWhose((rule) => objectsIn(rule.kind === 'p' ? rule.messages : rule.sends)),
    'Consumed by': rulesWhose(({ left }) => left.filter((object) => !hasBraces(object))),
    'Worked on by': rulesWhose(({ left }) => left.filter(hasBraces)),
    Promotes: rulesWhose(({ promoters }) => promoters),
    Inhibits: rulesWhose((rule) => [
      ...rule.inhibitors,
      ...(rule.kind === 'p' ? objectsIn(rule.groups) : []),
    ]),
    'In a part in': rulesWhose((rule) => (rule.kind === 'p' ? innerObjectsOf(rule) : [])),
  });
  return paragraphs(
    fenced(
      `objects ${subscripted(name, declarations.get(shape)?.parameters ?? [])}${shape.slice(name.length)}`,
    ),
    described(symbol),
    uses || `No rule of ${plain(ruleSet.name)} mentions it.`,
  );
}

export function stateHover(symbol: NamedSymbol, scope: BlockScope): string {
  const [{ name }, rules] = [symbol, pRulesOf(scope)];
  const own = rules.filter(({ from }) => from === name);
  const ways = (moves: readonly PRule[], end: 'from' | 'to'): string => {
    const byState = new Map<string, PRule[]>();
    for (const rule of moves) if (rule.from !== rule.to) append(byState, rule[end], rule);
    return someOf([...byState], ([state, its]) => `${plain(stateText(state))} (${someOf(its, ruleLink)})`);
  };
  const isInitial = statesOf(scope.ruleSet)[0] === name;
  const rows = own.slice(0, RULES_SHOWN).map((rule) => `${ruleLink(rule)}: ${plain(ruleText(rule))}`);
  return paragraphs(
    fenced(`states ${name}`),
    described(symbol),
    isInitial && 'The initial state.',
    facts({
      'In from':
        ways(
          rules.filter(({ to }) => to === name),
          'from',
        ) || 'no other state',
      'Out to': ways(own, 'to') || 'no other state',
    }),
    lines(
      own.length > 0
        ? `**${counted(own.length, 'rule')}**${own.length > 1 ? ', by priority' : ''}`
        : 'It has no rules.',
      ...rows,
      own.length > rows.length && `… and ${grouped(own.length - rows.length)} more`,
    ),
  );
}

export function cellHover(symbol: NamedSymbol, { module, check }: BlockScope): string {
  const heading = fenced(`cell ${cellSource(symbol.name)}`);
  const topology = module && Topology.of(module.structure);
  const cell = topology?.indexOf(symbol.name);
  if (!module || !topology || cell === undefined)
    return paragraphs(
      heading,
      described(symbol),
      check
        ? 'This very cell, in each case of the check.'
        : 'This very cell, in each module that uses the rule.',
    );
  const { cells } = module.structure;
  const neighbors = (way: Way): string => {
    const all = topology.neighbors(cell, way);
    return (
      someOf([...all.subarray(0, NEIGHBORS_READ)], (other) => plain(cellText(cells[other])), all.length) ||
      'none'
    );
  };
  const { ruleSet, state, contents } = startOf(module, cell);
  const own = (object: Occurrence): Occurrence =>
    mapCellRefs(object, (ref) => (ref.kind === 'self' ? { kind: 'cell', id: symbol.name } : ref));
  return paragraphs(
    heading,
    described(symbol),
    facts({
      Parents: neighbors('up'),
      Children: neighbors('down'),
      Starts: `in ${plain(stateText(state))}, ${contents.length > 0 ? `with ${plain(objectsText(contents.map(own)))}` : 'empty'}`,
      'Also holds': listed(
        (module.known ?? []).map(({ name, way }) => `${plain(name)} for each ${NEIGHBORS[way]}`),
      ),
      Rules: plain(ruleSet.name),
      'Cell order': `${grouped(cell + 1)} of ${grouped(cells.length)}`,
    }),
  );
}

function sizesOf({ ruleSet, module }: BlockScope): string[] {
  const objects = counted(ruleSet.objects.length, 'object');
  switch (ruleSet.kind) {
    case 'membranes':
      return [counted(ruleSet.rulesByCell.length - 1, 'membrane'), objects];
    case 'neurons': {
      const { rulesByCell, inputs, outputs, synapses } = ruleSet;
      return [
        counted(rulesByCell.length - inputs.size - outputs.length, 'neuron'),
        counted(synapses.length, 'synapse'),
      ];
    }
    case 'p': {
      const { cells, arcs } = module?.structure ?? {};
      const structure = cells && arcs ? [counted(cells.length, 'cell'), counted(arcs.length / 2, 'arc')] : [];
      return [...structure, counted(ruleSet.states.length, 'state'), objects];
    }
  }
}

export function blockHover(scope: BlockScope): string {
  const { syntax, block, symbol, ruleSet, module, check } = scope;
  const properties = (module ?? check)?.properties ?? [];
  const sizes = [
    ...sizesOf(scope),
    counted(ruleSet.rules.length, 'rule'),
    ...(properties.length > 0 ? [counted(properties.length, 'property', 'properties')] : []),
  ];
  return paragraphs(
    fenced(syntax.textOf(block.header)),
    described(symbol),
    sizes.join(', '),
    check?.families.length === 0 && 'It has no cases, so it is only there to be extended.',
  );
}
