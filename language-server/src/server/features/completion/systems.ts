// The statements of modules and checks.
import { CompletionItemKind } from 'vscode-languageserver';
import { GENERATORS } from '#engine/generators/generators';
import { pRuleSetsOf, startOf } from '#engine/model/module';
import { valueVariablesOf } from '#engine/model/parts';
import { ANONYMOUS, variablesOf } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { COMMON_ENCODINGS } from '#formats/decode';
import { cellIdOfNode } from '#language';
import type { BlockScope } from '#language';
import type * as ast from '../../../generated/ast';
import { vocabulariesOf } from '../blocks';
import { MULTISET_WORDS } from '../glossary';
import {
  ANY,
  calls,
  cells,
  declarationNamed,
  explained,
  objects,
  picks,
  ruleSets,
  SELF_OFFER,
  states,
  variables,
} from './offers';
import type { Offer, SlotOffers } from './offers';
import { openNodes } from './site';
import type { CompletionSite } from './site';

const OTHER_CELLS: Offer = { ...ANY, documentation: 'All cells that have no line of their own.' };

export const IN_SYSTEMS: SlotOffers = {
  'ArcChain.cells': (site) => cells(site),
  'GeneratedGraph.name': () => calls(GENERATORS),
  'GraphFile.encodings': encodings,
  'LoadLine.object': declaredObjects,
  'LoadLine.encoding': encodings,
  'LoadLine.cell': (site) => cells(site),
  'PickLine.multisets': (_, words) => explained(MULTISET_WORDS, [...words]),
  'Multisets.distinct': (_, words) => explained(MULTISET_WORDS, [...words]),
  'Multisets.patterns': declaredObjects,
  'CellLine.ranges': (site) => [
    ...cells(site),
    ...(openNodes(site, 'CellLine')[0].ranges.length > 0 ? [] : [OTHER_CELLS]),
  ],
  'CellLine.ruleSet': ({ file }) => ruleSets(file),
  'Contents.state': (site) => states(vocabularyOfCell(site), site.prefix),
  'Contents.objects': contents,
  'Multiset.items': ({ scope, prefix }) => objects(scope, prefix),
  'PickLine.cell': (site) => cells(site),
  'KnownLine.object': ({ file, scope, prefix }) =>
    vocabulariesOf(file, scope)
      .flatMap((vocabulary) => objects(vocabulary, prefix, (parameters) => parameters.map(() => 'j')))
      .filter(({ text }) => text?.endsWith('_j')),
  'Packet.from': (site) => cells(site),
  'Packet.to': (site) => cells(site),
  'Receiver.cell': (site) => cells(site),
  'Binding.cell': (site) => cells(site),
  'Binding.variable': ({ scope: { module } }) => {
    const rules = (module ? pRuleSetsOf(module) : []).flatMap((ruleSet) => ruleSet.rules);
    return variables(
      rules.flatMap((rule) => [
        ...variablesOf(rule),
        ...valueVariablesOf(rule).filter((name) => name !== ANONYMOUS),
      ]),
    ).map((offer) => ({ ...offer, text: `${offer.label}=` }));
  },
};

function encodings(): Offer[] {
  return [...COMMON_ENCODINGS].map(([name, detail]) => ({
    label: `"${name}"`,
    kind: CompletionItemKind.Value,
    detail,
  }));
}

/** Of whichever cell. */
export function declaredObjects({ file, scope, prefix }: CompletionSite): Offer[] {
  return vocabulariesOf(file, scope).flatMap((vocabulary) => objects(vocabulary, prefix));
}

export function contents(site: CompletionSite): Offer[] {
  return [
    ...picks(site.scope, 'multiset'),
    ...objects(vocabularyOfCell(site), site.prefix, (parameters) => parameters.map(() => 'i')),
  ];
}

export function subscriptsInCell(site: CompletionSite, { name }: ast.Term): Offer[] {
  return declarationNamed(vocabularyOfCell(site), name.text) ? [...cells(site), SELF_OFFER] : [];
}

/** The rule set that this line gives its cells, or that another line gives the first of them. */
function vocabularyOfCell(site: CompletionSite): BlockScope {
  const { file, scope } = site;
  if (scope.owners) return scope;
  const [{ ruleSet: named, ranges }] = openNodes(site, 'CellLine');
  if (named) return file.visibleRuleSets.get(named.text) ?? scope;
  const { module } = scope;
  const cell = module && ranges[0] && Topology.of(module.structure).indexOf(cellIdOfNode(ranges[0].first));
  const ruleSet = module && cell !== undefined && startOf(module, cell).ruleSet;
  return vocabulariesOf(file, scope).find((vocabulary) => vocabulary.ruleSet === ruleSet) ?? scope;
}
