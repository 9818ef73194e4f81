import type { FromPage, RunTarget, ToPage } from '#run-view/protocol';
import { focusRestorer, h } from '#run-view/page/dom';
import { GraphPane } from '#run-view/page/graph/graph-pane';
import { Header } from '#run-view/page/header';
import { Inspector } from '#run-view/page/inspector';
import { Model } from '#run-view/page/model';
import type { ViewSettings } from '#run-view/page/model';
import { Notices } from '#run-view/page/notices';
import { splitter } from '#run-view/page/splitter';
import { StatesPane } from '#run-view/page/states/states-pane';
import '../../../../run-view/src/page/styles/index.css';
import { TablePane } from '#run-view/page/table/table-pane';
import { Timeline } from '#run-view/page/timeline';

/** What outlives the page. */
interface Kept {
  readonly subject?: RunTarget;
  readonly settings?: Pick<ViewSettings, 'step' | 'arrows'>;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
};

const vscode = acquireVsCodeApi();
let nextRender: number | undefined;
const model = new Model(
  (message) => vscode.postMessage(message),
  () => (nextRender ??= requestAnimationFrame(render)),
);
model.settings = { ...model.settings, ...vscode.getState()?.settings };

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
  keep({ settings: { step: model.settings.step, arrows: model.settings.arrows } });
}

function keep(change: Kept): void {
  const [old, kept] = [vscode.getState(), { ...vscode.getState(), ...change }];
  if (JSON.stringify(kept) !== JSON.stringify(old)) vscode.setState(kept);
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
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'focus') restoreFocus();
  else if (data.kind === 'subject') keep({ subject: data.subject });
  else if (data.kind === 'draw') draw();
  else model.hear(data);
});
render();
model.post({ kind: 'ready' });
