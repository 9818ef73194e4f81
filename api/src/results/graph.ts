import type { Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { grouped } from '#engine/text/words';
import { configurationsDot, configurationsSvg, MOST_DRAWN } from '#formats/drawing/configuration-figures';
import type { ResultsOptions } from '../shapes/results';
import type { StartCrew } from '../verify/crew';
import { reachText } from './report';
import { resultsOf } from './results';

/** The graph of a module's configurations. The search ends as soon as it has too many to draw. */
export async function configurationGraph(
  module: Module,
  format: keyof typeof MOST_DRAWN,
  options: ResultsOptions,
  startCrew: StartCrew,
): Promise<Iterable<string>> {
  const most = MOST_DRAWN[format];
  const request = { maxConfigurations: most.configurations, wantsGraph: true };
  for await (const found of resultsOf([module], options, startCrew, request)) {
    const { graph, cut, error } = found.cases.at(0) ?? {};
    if (error) throw new UserError(error.message, error.source);
    if (!graph && cut !== 'configurations')
      throw new UserError(`${module.name} cannot be drawn. ${reachText(found)}`);
    if (graph && graph.reduce((sum, { successors }) => sum + successors.length, 0) <= most.arrows)
      return format === 'dot'
        ? configurationsDot(module.name, graph)
        : [configurationsSvg(module.name, graph)];
  }
  const size = `${grouped(most.configurations)} configurations and ${grouped(most.arrows)} arrows`;
  const advice = `Draw its first steps with --max-steps${format === 'svg' ? ', or take --format dot' : ''}.`;
  throw new UserError(
    `${module.name} is too large to draw: ${format.toUpperCase()} has room for ${size}. ${advice}`,
  );
}
