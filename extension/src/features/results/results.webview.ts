// The page of a module's results. All that comes from a user's file is put in as text nodes.
import { counted, grouped } from '#engine/text/words';
import { changeDetector, h } from '#run-view/page/dom';
import type { FromPage, Row, Table, ToPage } from './protocol';
import './results.css';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const LONGEST_SHOWN = 1000;

const editor = acquireVsCodeApi();

const heading = h('h1');
const notes = h('div', { role: 'status' });
const stale = h('p', { class: 'warning', hidden: true }, 'A file has changed since this search.');
// One button, so that it keeps the focus and stays under the mouse.
const action = h('button');
action.onclick = () => editor.postMessage({ kind: isSearching ? 'stop' : 'search' });
const list = h('div');
const areOtherRows = changeDetector();
let isSearching = true;

function rowOf(row: Row): HTMLElement {
  const text = String(row.value);
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  const line = h(
    'tr',
    { title: 'Debug a shortest run to this result' },
    h('td', {}, h('button', {}, shown)),
    h('td', {}, counted(row.steps, 'step')),
  );
  line.onclick = () => editor.postMessage({ kind: 'debug', row });
  return line;
}

function showTable({ module, rows, count, reach, isComplete, error }: Table): void {
  showRows(rows);
  heading.textContent = `${module}: ${counted(count, 'result')}${isComplete ? '' : ' so far'}`;
  notes.replaceChildren(h('p', {}, isComplete && count === 0 ? 'No run halts with a result.' : reach));
  if (error) notes.append(h('p', { class: 'error' }, error));
  if (count > rows.length)
    notes.append(h('p', {}, `These are the least ${grouped(rows.length)}. 'pmod results' lists them all.`));
}

/** Rows that stay are not made again, which would lose a click. */
function showRows(rows: readonly Row[] = []): void {
  if (!areOtherRows(JSON.stringify(rows))) return;
  if (rows.length === 0) return list.replaceChildren();
  const titles = ['Result', 'Shortest run'].map((title) => h('th', { scope: 'col' }, title));
  list.replaceChildren(
    h('p', {}, 'Click a result to debug a shortest run to it.'),
    h('table', {}, h('thead', {}, h('tr', {}, ...titles)), h('tbody', {}, ...rows.map(rowOf))),
  );
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  if (message.kind === 'age') return void (stale.hidden = !message.isStale);
  isSearching = message.kind === 'progress';
  action.textContent = isSearching ? 'Stop' : 'Search Again';
  if (message.kind === 'found') return showTable(message.table);
  showRows(message.kind === 'progress' ? message.rows : []);
  heading.textContent = message.kind === 'progress' ? 'Searching…' : 'No results';
  notes.replaceChildren(
    message.kind === 'progress'
      ? h('p', { 'aria-hidden': true }, message.text || '\u00a0')
      : h('p', { class: 'error' }, message.message),
  );
});

document.body.append(heading, notes, stale, action, list);
editor.postMessage({ kind: 'ready' });
