import type { FromPage, ToPage } from '../protocol';
import { focusRestorer, h } from './dom';
import { GraphPane } from './graph/graph-pane';
import { Header } from './header';
import { Inspector } from './inspector';
import { Model } from './model';
import { Notices } from './notices';
import { splitter } from './splitter';
import { StatesPane } from './states/states-pane';
import './styles/index.css';
import { TablePane } from './table/table-pane';
import { Timeline } from './timeline';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const vscode = acquireVsCodeApi();
let nextRender: number | undefined;
const model = new Model(
  (message) => vscode.postMessage(message),
  () => (nextRender ??= requestAnimationFrame(render)),
);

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
  [run.hidden, states.element.hidden] = [!isRun, isRun];
  for (const part of [header, notices, timeline, ...(isRun ? [graph, table, inspector] : [states])])
    part.render();
}

const restoreFocus = focusRestorer();
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) =>
  data.kind === 'focus' ? restoreFocus() : model.hear(data),
);
render();
model.post({ kind: 'ready' });
