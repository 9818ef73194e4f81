import type { PRuleSet } from '#engine/model/rule';
import { splitState, stateText } from '#engine/notation/paper';
import { dotDocument, dotId, dotLabel } from './dot';
import { captionOf, transitionsOf } from './state-diagram';
import type { Captions } from './state-diagram';
import { layOutStates } from './state-layout';
import { captionSvg, curveSvg, nodeSvg, svgDocument } from './svg';

export function statesDot(ruleSet: PRuleSet, captions: Captions): Iterable<string> {
  const { name, states } = ruleSet;
  // No state has a space in its name.
  const entry = states
    .slice(0, 1)
    .flatMap((state) => [
      '"start here" [shape=point, width=0.05, height=0.05]',
      `"start here" -> ${dotId(state)}`,
    ]);
  return dotDocument(name, [
    ...states.map((state) => `${dotId(state)} [label=${dotLabel([stateText(state)])}]`),
    ...entry,
    ...transitionsOf(ruleSet).map((transition) => {
      const lines = captionOf(transition, captions).map((line) => ` ${line} `);
      return `${dotId(transition.from)} -> ${dotId(transition.to)} [label=${dotLabel(lines)}]`;
    }),
  ]);
}

export function statesSvg(ruleSet: PRuleSet, captions: Captions): string {
  const layout = layOutStates(ruleSet, captions);
  return svgDocument(`The states of ${ruleSet.name}`, layout, [
    ...(layout.entry ? [curveSvg(layout.entry)] : []),
    ...layout.edges.map((edge) => curveSvg(edge) + captionSvg(edge.caption, edge.lines)),
    ...layout.nodes.map((node) => {
      const { stem, index } = splitState(node.state);
      return nodeSvg(node, stem, index);
    }),
  ]);
}
