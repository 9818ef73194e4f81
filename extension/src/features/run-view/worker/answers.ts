import { UserError } from '#engine/model/user-error';
import { layOutStates } from '#engine/reports/export/state-layout';
import type { Drawing } from '#engine/view/drawing';
import type { RunBrowser } from '#engine/view/run-browser';
import type { Answer, Query, QueryName, Question } from '../protocol';
import type { Subject } from './open';

type Handlers = { [Name in QueryName]: (query: Query<Name>) => Answer<Name> };

export function answersAbout({ browser, ruleSets }: Subject) {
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
    activity: ({ ruleSet, step }) => run().activity(step, ruleSets[ruleSet]),
    diagram({ ruleSet, captions }) {
      try {
        return { layout: layOutStates(ruleSets[ruleSet], captions) };
      } catch (error) {
        if (error instanceof UserError) return { refusal: error.message };
        throw error;
      }
    },
  };
  return <Name extends QueryName>({ name, query }: Question<Name>): Answer<Name> => handlers[name](query);
}
