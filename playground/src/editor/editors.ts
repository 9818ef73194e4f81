import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { openLintPanel } from '@codemirror/lint';
import { formatKeymap, jumpToDefinitionKeymap } from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
} from '@codemirror/view';
import type { KeyBinding, ViewUpdate } from '@codemirror/view';
import type { ProjectFile } from '#api/interchange/project';
import { pathOf, uriOf } from '#api/interchange/project-files';
import type { SourceSpan } from '#engine/model/source';
import { h } from '#run-view/page/dom';
import type { SourceLine } from '#run-view/queries/marked-rules';
import { complain } from '../notices';
import { startClient } from './client';
import { colors } from './colors';
import { offsetsOf, rename } from './edits';
import { haveMarksChanged, markedLines, marking } from './marks';
import { readPastedLatex } from './paste';

const SYNC_MILLISECONDS = 150;

/** Tab is bound only while there is a completion to take, so it always leads out of the editor. */
const KEYS: KeyBinding[] = [
  { key: 'Tab', run: acceptCompletion },
  { key: 'F2', run: (view) => (rename(view).catch(complain), true) },
  { key: 'Mod-.', run: openLintPanel },
  { key: 'Mod-i', run: (view) => (activateHover(view, view.state.selection.main.head, 1), true) },
  { key: 'Escape', run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
  ...[
    closeBracketsKeymap,
    defaultKeymap,
    historyKeymap,
    searchKeymap,
    formatKeymap,
    jumpToDefinitionKeymap,
  ].flat(),
];

export interface EditorListener {
  files(): readonly ProjectFile[];
  edited(file: ProjectFile): void;
  marked(): void;
  shown(): void;
}

/** An editor for each text of a project, of which one shows. */
export class Editors {
  readonly element = h('div', { class: 'editors' });
  shown = '';
  private readonly views = new Map<string, EditorView>();
  private server?: ReturnType<typeof startClient>;
  private syncTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: EditorListener) {}

  get paths(): string[] {
    return [...this.views.keys()];
  }

  get marks(): SourceLine[] {
    return [...this.views].flatMap(([path, { state }]) =>
      markedLines(state).map((line) => ({ uri: uriOf(path), line })),
    );
  }

  open(files: readonly ProjectFile[], turn: Promise<unknown>): void {
    for (const path of this.paths) this.remove(path);
    this.server?.stop();
    this.server = startClient(files, turn);
    for (const file of files) this.add(file);
    this.show(files[0].path);
  }

  add({ path, text }: ProjectFile, isReadOnly = false): void {
    if (text === undefined) return;
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    const extensions = [
      [marking, colors, history(), bracketMatching(), closeBrackets()],
      [highlightActiveLine(), highlightSpecialChars(), EditorView.lineWrapping],
      this.server?.client.plugin(uriOf(path)) ?? [],
      keymap.of(KEYS),
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${path}` }),
      EditorView.updateListener.of((update) => this.hear(path, update, lineEnd)),
    ];
    // CodeMirror writes the classes and the style of its own element.
    const parent = this.element.appendChild(h('div', { hidden: true }));
    this.views.set(path, new EditorView({ doc: text, extensions, parent }));
  }

  remove(path: string): void {
    this.views.get(path)?.dom.parentElement?.remove();
    this.views.get(path)?.destroy();
    this.views.delete(path);
  }

  show(path: string): void {
    this.shown = path;
    for (const [other, { dom }] of this.views) dom.parentElement?.toggleAttribute('hidden', other !== path);
    this.listener.shown();
  }

  reveal(source: SourceSpan): void {
    const view = this.views.get(pathOf(source.uri));
    if (!view) return;
    const { from, to } = offsetsOf(view.state.doc, source);
    this.show(pathOf(source.uri));
    view.dispatch({
      selection: { anchor: to, head: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    view.focus();
  }

  private hear(path: string, update: ViewUpdate, lineEnd: string): void {
    const { view, state, startState, docChanged, transactions } = update;
    if (
      path !== this.shown &&
      (docChanged || transactions.some((it) => it.isUserEvent('select.definition')))
    ) {
      this.show(path);
      view.focus();
    }
    if (!docChanged) return void (haveMarksChanged(startState, state) && this.listener.marked());
    clearTimeout(this.syncTimer);
    this.syncTimer = setTimeout(() => this.server?.client.sync(), SYNC_MILLISECONDS);
    const file = { path, text: state.doc.sliceString(0, undefined, lineEnd) };
    this.listener.edited(file);
    const paste = transactions.find((it) => it.isUserEvent('input.paste'));
    if (paste)
      void readPastedLatex(view, paste, [file, ...this.listener.files().filter((it) => it.path !== path)]);
  }
}
