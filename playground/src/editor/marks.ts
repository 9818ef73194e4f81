// Marks on lines, which stay with them through edits.
import { RangeSet, StateEffect, StateField } from '@codemirror/state';
import type { EditorState } from '@codemirror/state';
import { gutterLineClass, GutterMarker, keymap, lineNumbers } from '@codemirror/view';
import type { EditorView } from '@codemirror/view';

const marker = new (class extends GutterMarker {
  override elementClass = 'marked';
})();

const toggle = StateEffect.define<number>();

/** By the first character of the line's code, which a new line above does not move off it. */
const marks = StateField.define<readonly number[]>({
  create: () => [],
  update(old, { changes, effects, newDoc, startState }) {
    const isGone = (at: number): boolean => {
      const { to } = startState.doc.lineAt(at);
      return at < to && changes.mapPos(at, 1) >= changes.mapPos(to, -1);
    };
    let now = changes.empty ? old : old.filter((at) => !isGone(at)).map((at) => changes.mapPos(at, 1));
    for (const { value } of effects.filter((it) => it.is(toggle))) {
      const line = newDoc.lineAt(value);
      const others = now.filter((at) => at < line.from || at > line.to);
      now = others.length < now.length ? others : [...now, line.from + line.text.search(/\S|$/)];
    }
    return now;
  },
  provide: (field) =>
    gutterLineClass.compute([field], (state) =>
      RangeSet.of(
        state.field(field).map((at) => marker.range(state.doc.lineAt(at).from)),
        true,
      ),
    ),
});

function toggleAt(view: EditorView, at: number): true {
  view.dispatch({ effects: toggle.of(at) });
  return true;
}

export const marking = [
  marks,
  lineNumbers({ domEventHandlers: { click: (view, line) => toggleAt(view, line.from) } }),
  keymap.of([{ key: 'F9', run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];

/** From 0. */
export const markedLines = (state: EditorState): number[] =>
  state.field(marks).map((at) => state.doc.lineAt(at).number - 1);

export const haveMarksChanged = (before: EditorState, after: EditorState): boolean =>
  before.field(marks) !== after.field(marks);
