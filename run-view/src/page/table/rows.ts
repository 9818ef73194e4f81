import { cellText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import { shortNames } from '#formats/drawing/short-names';
import type { Entry } from '../../queries/entry';
import type { TraceRow } from '../../queries/trace-table';
import { classes, h } from '../dom';
import { icon } from '../icons';
import { ruleLinkElement } from '../links';
import { cellMath, cellsMath, math, multisetMath, stateMath } from '../math';
import type { Model } from '../model';
import { dropReason, entryDescription } from '../wording';
import type { Widths } from './metrics';

const RULES_IN_ENTRY = 3;
const GAP_BEFORE_RULES = 8;
/** Longer notes are cut short, rather than widen every column. */
const WIDEST_NOTES = 110;
const LONGEST_HEADING = 32;
/** Of what a cell lost or dropped. The inspector has the rest. */
const OBJECTS_IN_NOTE = 3;

/** The first row and column of the grid are its headings, and ARIA counts from 1. */
const ariaIndex = (index: number): number => index + 2;

export const entryId = (row: number, column: number): string => `entry-${row}-${column}`;

export function headingRow(cells: readonly string[], firstColumn: number, isPacked = false): HTMLElement {
  const shorts = shortNames(cells, LONGEST_HEADING);
  const headings = cells.map((id, offset) =>
    h(
      'div',
      { role: 'columnheader', 'aria-colindex': ariaIndex(firstColumn + offset), title: cellText(id) },
      math(cellMath(id, shorts)),
    ),
  );
  return h(
    'div',
    { class: 'row headings', role: 'row', 'aria-rowindex': 1 },
    h(
      'div',
      { class: 'step', role: 'columnheader', 'aria-colindex': 1 },
      'Step',
      h('span', { class: 'time', 'aria-hidden': true }, 'Time'),
    ),
    h('div', { class: 'entries', role: 'none' }, ...headings),
    isPacked && h('div', { class: 'across', role: 'columnheader' }, 'The cells that moved or got mail'),
  );
}

export function traceRow(
  model: Model,
  { step, entries, cells: own, delivery }: TraceRow,
  place: { row: number; firstColumn: number; cells: readonly string[] },
): HTMLElement {
  const { row, firstColumn } = place;
  const cells = own ?? place.cells;
  const witnesses = model.witnessesAt(step);
  const elements = entries.map((entry, offset) => {
    const column = firstColumn + offset;
    const isBlank = model.settings.table.changesOnly && !own && step > 0 && !entry.changed;
    const element = h(
      'div',
      {
        id: entryId(row, column),
        class: classes({
          entry: true,
          changed: entry.changed,
          crashed: entry.crashed !== undefined,
          witness: witnesses.includes(cells[offset]),
        }),
        role: 'gridcell',
        'aria-colindex': ariaIndex(column),
        'aria-label': (own ? `${cellText(own[offset])}: ` : '') + entryDescription(entry),
      },
      !isBlank &&
        math(
          own && h('span', { class: 'owner' }, cellMath(own[offset], model.shortCells)),
          entry.state !== '' && stateMath(entry.state, entry.stateChanged),
          multisetMath(entry.objects, model.shortCells),
        ),
      notesOf(model, entry),
    );
    element.addEventListener('click', () => model.select(cells[offset]));
    return element;
  });
  const element = h(
    'div',
    {
      class: classes({ row: true, ...loopClasses(model, step) }),
      role: 'row',
      'aria-rowindex': ariaIndex(row),
      'data-step': step,
    },
    h(
      'div',
      { class: 'step', role: 'rowheader', 'aria-colindex': 1 },
      icon('paused'),
      icon('loop'),
      delivery &&
        h(
          'span',
          {
            class: 'time',
            title: `${counted(delivery.packets, 'packet')} delivered at time ${grouped(delivery.time)}`,
          },
          icon('delivery'),
          grouped(delivery.time),
        ),
      grouped(step),
    ),
    h('div', { class: 'entries', role: 'none' }, ...elements),
  );
  element.addEventListener('click', () => model.goTo(step));
  return element;
}

function loopClasses({ progress }: Model, step: number): Record<string, boolean> {
  const loop = progress?.loop;
  return loop ? { looping: step >= loop.start, 'loop-start': step === loop.start } : {};
}

/** The rules that the cell applied, who sent it packets, and what it dropped and lost. */
function notesOf(model: Model, { rules, lost, dropped, senders, crashed }: Entry): HTMLElement {
  const links = rules.slice(0, RULES_IN_ENTRY).map((rule) => ruleLinkElement(model, rule));
  // The grid is one tab stop. From the keyboard, Enter and the inspector lead to the rules.
  for (const link of links) link.tabIndex = -1;
  const first = ({ items, omitted }: Entry['objects']) => {
    const shown = items.slice(0, OBJECTS_IN_NOTE);
    return multisetMath({ items: shown, omitted: omitted + items.length - shown.length }, model.shortCells);
  };
  return h(
    'span',
    { class: 'notes' },
    h('span', { class: 'rules' }, ...links, rules.length > RULES_IN_ENTRY && '…'),
    crashed === 'now' && h('span', { class: 'crash' }, icon('crashed'), 'crashes'),
    senders &&
      h(
        'span',
        { class: 'senders' },
        crashed ? 'lost from ' : 'from ',
        cellsMath(senders.items, model.shortCells),
        senders.omitted > 0 && ', …',
      ),
    dropped &&
      h(
        'span',
        { class: 'dropped', title: `Dropped: ${dropReason(model.overview?.run)}` },
        icon('dropped'),
        first(dropped),
      ),
    lost && h('span', { class: 'lost', title: 'Lost in this step' }, '−', first(lost)),
  );
}

/** Tells each entry of these new rows its natural width, to be scaled by. Returns `known`, widened to hold them. */
export function measureRows(rows: readonly HTMLElement[], known: Widths): Widths {
  const entries = rows.flatMap((row) => [...row.querySelectorAll<HTMLElement>('.entries > *')]);
  const measured = entries.map((entry) =>
    [':scope > .math', '.notes'].map((part) => entry.querySelector(part)?.scrollWidth ?? 0),
  );
  let { contents, withRules } = known;
  measured.forEach(([own, rules], index) => {
    // Widths are rounded, perhaps down.
    entries[index].style.setProperty('--natural', String(own + 1));
    contents = Math.max(contents, own + 1, Math.min(rules, WIDEST_NOTES));
    withRules = Math.max(withRules, own + 1 + (rules && rules + GAP_BEFORE_RULES));
  });
  return { contents, withRules };
}
