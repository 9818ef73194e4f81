import type { FromPage, ToPage } from '../protocol';
import { focusRestorer, h } from './dom';
import { GraphPane } from './graph/graph-pane';
import { Header } from './header';
import { Inspector } from './inspector';
import { Model } from './model';
import type { ViewSettings } from './model';
import { Notices } from './notices';
import { splitter } from './splitter';
import { StatesPane } from './states/states-pane';
import './styles/index.css';
import { TablePane } from './table/table-pane';
import { Timeline } from './timeline';

export type KeptSettings = Pick<ViewSettings, 'step' | 'arrows'>;

/** What shows the view: the editor, or a page in a browser. */
export interface ViewHost {
  post(message: FromPage): void;
  /** What `keep` was last given, before the document was loaded again. */
  readonly kept?: KeptSettings;
  keep?(settings: KeptSettings): void;
}

/** Fills the document with the view, and posts `ready`. Returns what hears the host's messages. */
export function mountRunView(host: ViewHost): (message: ToPage) => void {
  let nextRender: number | undefined;
  const model = new Model(
    (message) => host.post(message),
    () => (nextRender ??= requestAnimationFrame(render)),
  );
  model.settings = { ...model.settings, ...host.kept };

  const header = new Header(model);
  const notices = new Notices(model);
  const timeline = new Timeline(model);
  const table = new TablePane(model);
  const inspector = new Inspector(model);
  const states = new StatesPane(model);
  const panes = h('div', { class: 'panes' });
  const run = h('div', { id: 'run-tab', role: 'tabpanel', 'aria-label': 'Run' }, panes);
  const main = h('main', {}, run, states.element);
  document.body.append(header.element, notices.element, timeline.element, main);
  const graph = new GraphPane(model, panes);
  table.element.append(inspector.element);
  panes.append(splitter(panes, graph.element), table.element);

  function render(): void {
    nextRender = undefined;
    const isRun = model.settings.tab === 'run';
    main.hidden = !model.overview;
    // One cell with terms has no structure to show, and much to say in the inspector.
    const shown = model.overview?.run;
    panes.classList.toggle('one-cell', shown?.cellCount === 1 && shown.hasTerms);
    panes.classList.toggle('has-terms', shown?.hasTerms === true);
    document.body.classList.toggle('met', model.violation?.isWitness === true);
    [run.hidden, states.element.hidden] = [!isRun, isRun];
    for (const part of [header, notices, timeline, ...(isRun ? [graph, table, inspector] : [states])])
      part.render();
    host.keep?.({ step: model.settings.step, arrows: model.settings.arrows });
  }

  const figures = model.channel('figure', (figure) => model.post({ kind: 'figure', figure }));
  let figureCount = 0;

  function draw(): void {
    const { step, settings, progress, crash } = model;
    if (!progress || crash !== undefined) return model.post({ kind: 'figure' });
    const query = { step, points: graph.points, styles: settings.arrows, witnesses: model.witnessesAt(step) };
    figures.want({ ...query, isMet: model.violation?.isWitness }, ++figureCount);
  }

  const restoreFocus = focusRestorer();
  render();
  model.post({ kind: 'ready' });
  return (message) => {
    if (message.kind === 'focus') restoreFocus();
    else if (message.kind === 'draw') draw();
    else model.hear(message);
  };
}
