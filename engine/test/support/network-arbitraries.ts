import fc from 'fast-check';
import { arbitraryModule } from './arbitraries';
import { arbitraryTermModule } from './term-arbitraries';

const hasBraces = ({ parts = [] }) => parts.some(({ braces }) => braces);
const withoutVariables = ({ subscripts, parts }) =>
  !parts && subscripts.every(({ kind }) => kind !== 'variable');

/** Most random rules keep a cell busy for ever, and then nothing is delivered. These let it rest, and send more. */
function resting(ruleSet) {
  const rules = ruleSet.rules.flatMap((rule, at) => {
    const objects = rule.left.filter(withoutVariables);
    const echo =
      objects.length > 0 && at % 2 === 0 ? [{ objects, way: 'both', target: { kind: 'repl' } }] : [];
    const sending = { ...rule, messages: rule.messages.length > 0 ? rule.messages : echo };
    if (rule.to > rule.from) return sending;
    return rule.left.length === 0 || rule.left.some(hasBraces)
      ? []
      : { ...sending, to: rule.from, right: [] };
  });
  return { ...ruleSet, rules };
}

function withRestingRules(module) {
  const others = new Map(
    [...module.setups.values()].map(({ ruleSet }) => [ruleSet, ruleSet && resting(ruleSet)]),
  );
  const setups = new Map(
    [...module.setups].map(([cell, setup]) => [cell, { ...setup, ruleSet: others.get(setup.ruleSet) }]),
  );
  return { ...module, ruleSet: resting(module.ruleSet), setups };
}

const lines = fc.record({
  known: fc.constantFrom([], ...['both', 'up', 'down'].map((way) => [{ way, name: 'n' }])),
  delays: fc.constantFrom({ isFifo: false }, { isFifo: true }, undefined),
  crashes: fc.constantFrom(undefined, undefined, { most: 1 }, { most: 2 }),
});

/** Gives modules that have arcs any of known neighbors, delays and crashes. Their rule sets must declare `n_j`. */
export const withNetwork = (modules) =>
  fc
    .tuple(
      modules.filter(({ structure }) => structure.arcs.length > 0),
      lines,
      fc.constantFrom(true, true, true, true, false),
    )
    .map(([module, network, rests]) => ({ ...(rests ? withRestingRules(module) : module), ...network }));

/** Small enough to try every choice, with terms or without. */
export const arbitraryNetworkModule = () =>
  withNetwork(fc.oneof(arbitraryModule({ maxCells: 3, maxRules: 10, maxTerms: 8 }), arbitraryTermModule()));
