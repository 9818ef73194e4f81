import type { Held } from '#engine/model/configuration';
import { foldHeld } from '#engine/model/value';
import { multisetText, stateText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import { membranesSvg } from '#formats/drawing/books/membranes';
import { layOutNeurons, neuronsSvg } from '#formats/drawing/books/neurons';
import type { NeuronLayout } from '#formats/drawing/books/neurons';
import type { BookCell } from '#formats/drawing/books/parts';
import { inPixels } from '#formats/drawing/cards';
import { stepSvg } from '#formats/drawing/step-figure';
import type { Query, RunFigure, RunOverview } from '../protocol';
import type { Drawing } from '../queries/drawing';
import { MOST_OBJECTS, refitted } from '../queries/multiset';
import type { Excerpt } from '../queries/multiset';
import { omissionsOf } from '../queries/omissions';
import type { RunBrowser } from '../queries/run-browser';

const ROOM = { objects: MOST_OBJECTS, inTerm: MOST_OBJECTS, depth: MOST_OBJECTS };
/** The trains of the first so many outputs are shown wherever the drawing is. */
const OUTPUTS_ALWAYS_SHOWN = 8;
const CUT_NOTE = `A cell or a message of more than ${MOST_OBJECTS} objects, counting those inside terms, is cut short at … or at + and the number left out.`;

function textOf(objects?: Excerpt<Held>): string {
  return multisetText(objects?.items ?? []) + (objects?.omitted ? ` +${grouped(objects.omitted)}` : '');
}

const isAbridged = (term: Held): boolean =>
  foldHeld<boolean>(
    term,
    ({ parts = [] }, inner) => parts.some(({ omitted }) => omitted) || inner.flat().includes(true),
  );

const cutNotes = (all: readonly (Excerpt<Held> | undefined)[]): string[] =>
  all.some((objects) => objects && (objects.omitted > 0 || objects.items.some(isAbridged))) ? [CUT_NOTE] : [];

function titleOf({ module, seed }: RunOverview, step: number, time?: number): string {
  const when = `step ${grouped(step)}${time === undefined ? '' : ` and time ${grouped(time)}`}`;
  return `${module} at ${when}${seed === undefined ? '' : `, with seed ${seed}`}`;
}

const layouts = new WeakMap<Drawing, NeuronLayout>();

/** The graph that the page shows, with every cell in full, as SVG. */
export function figureOf(browser: RunBrowser, run: RunOverview, query: Query<'figure'>): RunFigure {
  const { step, witnesses, isMet } = query;
  const { machine } = browser;
  if (machine.kind === 'p') return cardFigure(browser, run, query);
  const { drawing, turns } = browser.replay(step);
  const contents = turns.map(({ held }) => refitted(held, ROOM));
  const cells = turns.map(({ id, rules, sent }, position): BookCell => ({
    cell: machine.topology.indexOf(id) as number,
    objects: textOf(contents[position]),
    applied: new Set(rules),
    hasSent: sent.length > 0,
    beyond: drawing.cells[position].beyond,
    witness: witnesses.includes(id) ? (isMet ? 'met' : 'failed') : undefined,
  }));
  const notes = [...omissionsOf(drawing, 0, run.cellCount), ...cutNotes(contents)];
  const figure = { title: titleOf(run, step), cells, notes: query.isOnScreen ? [] : notes };
  if (machine.kind === 'membranes') return { svg: membranesSvg(machine, figure), step, notes };

  const drawn = cells.map(({ cell }) => cell);
  const layout = layouts.get(drawing) ?? layOutNeurons(machine, drawn);
  layouts.set(drawing, layout);
  const { inputs, outputs } = machine.ruleSetOf();
  const trains = [
    ...drawn.filter((cell) => inputs.has(cell)),
    ...outputs.filter((cell, at) => at < OUTPUTS_ALWAYS_SHOWN || drawn.includes(cell)),
  ];
  const { lastStep } = browser.progress.extent;
  return { svg: neuronsSvg(machine, figure, layout, { cells: trains, lastStep }), step, notes };
}

function cardFigure(browser: RunBrowser, run: RunOverview, query: Query<'figure'>): RunFigure {
  const { step, styles, witnesses, isMet } = query;
  const { drawing, scene } = browser.wholeScene(step, {
    arrows: styles.flatMap((name) => name ?? []),
    room: ROOM,
  });
  const notes = [
    ...omissionsOf(drawing, scene.arrows.omitted, run.cellCount),
    ...cutNotes([
      ...scene.entries.flatMap(({ objects, dropped }) => [objects, dropped]),
      ...scene.messages.map(({ objects }) => objects),
    ]),
  ];
  const points = query.points?.length === drawing.cells.length ? query.points : inPixels(drawing.cells);
  const legendOf = (name?: string | null) => {
    const object = run.pointers.find((pointer) => pointer.name === name);
    return object && multisetText([{ name: object.name, subscripts: object.parameters, count: 1 }]);
  };
  const svg = stepSvg({
    title: titleOf(run, step, scene.traffic?.time),
    cells: scene.entries.map(({ position, state, objects, rules, dropped, crashed }) => {
      const { id, beyond } = drawing.cells[position];
      return {
        ...points[position],
        ...(/^\d+$/.test(id) ? { name: 'σ', index: id } : { name: id, index: '' }),
        state: stateText(state),
        objects: textOf(objects),
        rules: rules.map(({ name }) => name).join(', '),
        isCrashed: crashed !== undefined,
        dropped: textOf(dropped),
        beyond,
        isWitness: witnesses.includes(id),
      };
    }),
    arcs: drawing.arcs,
    messages: scene.messages.map(({ from, to, objects, waits, more }) => ({
      from,
      to,
      waits,
      text: textOf(objects) + (more ? ` and ${counted(more, 'more packet')}` : ''),
    })),
    arrows: scene.arrows.items.map((arrow) => ({ ...arrow, style: styles.indexOf(arrow.name) })),
    legend: styles.map(legendOf),
    isMet,
    notes,
  });
  return { svg, step, notes };
}
