import { UserError } from '#engine/model/user-error';
import type { PRuleSet } from '#engine/model/rule';
import type { Captions } from '#formats/drawing/state-diagram';
import { layOutStates } from '#formats/drawing/state-layout';
import type { StateLayout } from '#formats/drawing/state-layout';
import type { Drawing } from '../queries/drawing';
import type { RunBrowser } from '../queries/run-browser';
import type { QueryResult, Query, QueryName, ViewQuery, RunOverview } from '../protocol';
import { linkTo } from '../queries/entry';
import { figureOf } from './figure';
import type { OpenedRun } from './open';

const WIDEST_DIAGRAM = 640;

type Handlers = { [Name in QueryName]: (query: Query<Name>) => QueryResult<Name> };

export function answersAbout({ browser, withStates, overview }: OpenedRun) {
  const run = (): RunBrowser => {
    if (!browser) throw new Error('A file without a module was asked about its run.');
    return browser;
  };
  let [drawn, drawingId]: [Drawing | undefined, number] = [undefined, 0];
  const handlers: Handlers = {
    frame(query) {
      const { drawing, ...frame } = run().frame(query);
      if (drawing !== drawn) [drawn, drawingId] = [drawing, drawingId + 1];
      return { ...frame, drawingId, drawing: query.has === drawingId ? undefined : drawing };
    },
    window: (query) => run().window(query),
    find: ({ text }) => ({ cell: run().find(text) }),
    marked: (query) => run().marked(query),
    activity: ({ ruleSet, step }) => run().activity(step, withStates[ruleSet]),
    figure: (query) => figureOf(run(), overview.run as RunOverview, query),
    diagram({ ruleSet, captions }) {
      try {
        return { layout: diagramOf(withStates[ruleSet], captions) };
      } catch (error) {
        if (error instanceof UserError) return { refusal: error.message };
        throw error;
      }
    },
  };
  return <Name extends QueryName>({ name, query }: ViewQuery<Name>): QueryResult<Name> =>
    handlers[name](query);
}

/** Rules without labels are written out if half a window has room for that, and else named by their lines. */
function diagramOf(ruleSet: PRuleSet, captions: Captions): StateLayout {
  const layout = layOutStates(ruleSet, captions, 'screen');
  const isLabelled = ruleSet.rules.every(({ label }) => label !== undefined);
  if (captions === 'rules' || isLabelled || layout.width <= WIDEST_DIAGRAM) return layout;
  const rules = ruleSet.rules.map((rule) => ({ ...rule, label: linkTo(rule).name }));
  return layOutStates({ ...ruleSet, rules }, captions, 'screen');
}
