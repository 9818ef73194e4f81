import type { Held } from '#engine/model/configuration';
import { foldHeld } from '#engine/model/value';
import { multisetText, stateText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import { inPixels } from '#formats/drawing/cards';
import { stepSvg } from '#formats/drawing/step-figure';
import type { Query, RunFigure, RunOverview } from '../protocol';
import type { Excerpt } from '../queries/multiset';
import { omissionsOf } from '../queries/omissions';
import type { RunBrowser } from '../queries/run-browser';
import type { Scene } from '../queries/scene';

const MAX_OBJECTS = 500;
const ROOM = { objects: MAX_OBJECTS, inTerm: MAX_OBJECTS, depth: MAX_OBJECTS };
const CUT_NOTE = `A cell or a message of more than ${MAX_OBJECTS} objects, counting those inside terms, is cut short at … or at + and the number left out.`;

function textOf(objects?: Excerpt<Held>): string {
  return multisetText(objects?.items ?? []) + (objects?.omitted ? ` +${grouped(objects.omitted)}` : '');
}

const isAbridged = (term: Held): boolean =>
  foldHeld<boolean>(
    term,
    ({ parts = [] }, inner) => parts.some(({ omitted }) => omitted) || inner.flat().includes(true),
  );

function isCut({ entries, messages }: Scene): boolean {
  const all = [
    ...entries.flatMap(({ objects, dropped }) => [objects, dropped]),
    ...messages.map(({ objects }) => objects),
  ];
  return all.some((objects) => objects && (objects.omitted > 0 || objects.items.some(isAbridged)));
}

/** The graph that the page shows, with every cell in full, as SVG. */
export function figureOf(browser: RunBrowser, run: RunOverview, query: Query<'figure'>): RunFigure {
  const { step, styles, witnesses, isMet } = query;
  const { drawing, scene } = browser.wholeScene(step, {
    arrows: styles.flatMap((name) => name ?? []),
    room: ROOM,
  });
  const notes = [...omissionsOf(drawing, scene, run.cellCount), ...(isCut(scene) ? [CUT_NOTE] : [])];
  const points = query.points?.length === drawing.cells.length ? query.points : inPixels(drawing.cells);
  const legendOf = (name?: string | null) => {
    const object = run.pointers.find((pointer) => pointer.name === name);
    return object && multisetText([{ name: object.name, subscripts: object.parameters, count: 1 }]);
  };
  const time = scene.traffic ? ` and time ${grouped(scene.traffic.time)}` : '';
  const svg = stepSvg({
    title: `${run.module} at step ${grouped(step)}${time}${run.seed === undefined ? '' : `, with seed ${run.seed}`}`,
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
