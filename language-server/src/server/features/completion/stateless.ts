// The lines of membranes and neurons.
import { ENVIRONMENT } from '#engine/model/membranes';
import { cellIdOfNode } from '#language';
import { SEND_WORDS } from '../glossary';
import { cells, explained, labels, numbers, objects } from './offers';
import type { Offer, SlotOffers } from './offers';
import { openNodes } from './site';
import type { CompletionSite } from './site';
import { contents } from './systems';

const ownObjects = ({ scope, prefix }: CompletionSite): Offer[] => objects(scope, prefix);
const membranes = (site: CompletionSite): Offer[] => cells(site).filter(({ label }) => label !== ENVIRONMENT);

export const IN_STATELESS: SlotOffers = {
  'MembraneLine.cell': membranes,
  'MembraneLine.objects': contents,
  'MembraneRuleLine.left': ownObjects,
  'MembraneRuleLine.right': ownObjects,
  'Send.objects': ownObjects,
  'Send.way': () => explained(SEND_WORDS),
  'Send.target': membranes,
  'Ranking.labels': ({ owner, prefix }) => labels(owner?.rules.values(), prefix),
  'RuleCount.label': (site) => {
    const { cell } = openNodes(site, 'PickLine')[0];
    return labels(cell && site.scope.owners?.get(cellIdOfNode(cell))?.rules.values(), site.prefix);
  },
  'NeuronLine.objects': contents,
  'Factor.spikes': ownObjects,
  'NeuronRuleLine.taken': ownObjects,
  'NeuronRuleLine.sent': ownObjects,
  'Stretch.spikes': numbers,
  'Stretch.times': numbers,
  'Stretch.binary': numbers,
  'Synapse.from': (site) => cells(site),
  'Synapse.to': (site) => cells(site),
};
