import type { Project, ProjectFile } from '#api/interchange/project';
import { pathOf, uriOf } from '#api/interchange/project-files';
import { LineMap } from '#debug-adapter/launch/line-map';
import type { SourceSpan } from '#engine/model/source';
import { fileNameOf } from '#language';
import { button, fill, h } from '#run-view/page/dom';
import type { Choice } from '#run-view/protocol';
import { Editors } from './editor/editors';
import { RunPane } from './run-pane';
import { SearchPanel } from './search-panel';

const RERUN_MILLISECONDS = 400;
/** The editor's server waits for the first run, but not for one that is slow to start. */
const SERVER_MILLISECONDS = 3000;

const textIn = ({ files }: Pick<Project, 'files'>, uri: string): string =>
  files.find(({ path }) => path === pathOf(uri))?.text ?? '';

/** The texts, their run and their findings, kept in step. */
export class Desk {
  readonly run: RunPane;
  readonly search = new SearchPanel((file) => this.showFound(file));
  /** The first is the one that runs and is verified. */
  files: readonly ProjectFile[] = [];
  private choice: Choice = {};
  /** A counterexample or a witness, which runs in place of the user's file until the next edit. */
  private found?: ProjectFile;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly tabs = h('nav', { class: 'bar', 'aria-label': 'Files' });
  private readonly editors = new Editors({
    files: () => this.files,
    edited: (file) => this.edit(file),
    marked: () => this.sendMarks(),
    shown: () => this.showTabs(),
  });

  constructor(
    private readonly main: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.run = new RunPane(main.querySelector('iframe') as HTMLIFrameElement, {
      rerun: (choice) => this.start(choice),
      reveal: (source, project) => this.reveal(source, project),
      opened: () => this.sendMarks(),
    });
    const sides = ['Text', 'Run'].map((side) => button({ name: side }, () => this.turnTo(side), side));
    const text = h('section', { class: 'text', 'aria-label': 'Text' }, this.tabs, this.editors.element);
    main.prepend(h('div', { class: 'bar sides' }, ...sides), text);
    main.append(this.search.element);
    this.turnTo('Run');
  }

  get project(): Project {
    return { files: this.files, ...this.choice };
  }

  get shownFile(): ProjectFile {
    return this.running.find(({ path }) => path === this.editors.shown) ?? this.files[0];
  }

  private get running(): readonly ProjectFile[] {
    return this.found ? [this.found, ...this.files] : this.files;
  }

  open({ files, module, seed }: Project): void {
    [this.files, this.found] = [files, undefined];
    this.search.close();
    this.run.forget();
    const opened = this.start({ module, seed });
    const late = new Promise((resolve) => setTimeout(resolve, SERVER_MILLISECONDS));
    this.editors.open(files, Promise.race([opened, late]));
  }

  /** A narrow screen has room for one side. */
  private turnTo(side: string): void {
    this.main.dataset.side = side;
    for (const it of this.main.querySelectorAll<HTMLButtonElement>('.sides button'))
      it.ariaPressed = String(it.name === side);
  }

  private start(choice?: Choice): Promise<void> {
    clearTimeout(this.timer);
    if (choice && !this.found) this.choice = choice;
    return this.run.open({ files: this.running, ...(this.found ? choice : this.choice) });
  }

  private edit(file: ProjectFile): void {
    this.files = this.files.map((old) => (old.path === file.path ? file : old));
    this.onEdit();
    this.search.noteEdit();
    this.run.noteEdit();
    this.dropFound();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), RERUN_MILLISECONDS);
  }

  private dropFound(): void {
    if (!this.found) return;
    const { path } = this.found;
    this.found = undefined;
    // Or it would stay as the last good run of a text that has errors, or no module.
    this.run.forget();
    this.editors.remove(path);
    this.editors.show(this.editors.shown === path ? this.files[0].path : this.editors.shown);
  }

  private showFound(file: ProjectFile): void {
    this.dropFound();
    this.found = file;
    this.editors.add(file, true);
    this.showTabs();
    this.turnTo('Run');
    this.run.forget();
    void this.start();
    this.run.post({ kind: 'violation' });
  }

  private runFile(file: ProjectFile): void {
    this.dropFound();
    const choice = file === this.files[0] ? this.choice : {};
    this.files = [file, ...this.files.filter((other) => other !== file)];
    this.editors.show(file.path);
    this.run.forget();
    void this.start(choice);
  }

  private showTabs(): void {
    const [{ shownFile }, [runs]] = [this, this.running];
    const hadFocus = this.tabs.contains(document.activeElement);
    const tabs = this.editors.paths.map((path) =>
      button(
        { class: path === runs.path ? 'tab runs' : 'tab', 'aria-pressed': path === shownFile.path },
        () => this.editors.show(path),
        path,
      ),
    );
    const isOther = shownFile.path !== runs.path;
    const title = `Run ${fileNameOf(uriOf(shownFile.path))}`;
    fill(this.tabs, ...tabs, isOther && button({}, () => this.runFile(this.shownFile), title));
    if (hadFocus) tabs.find((tab) => tab.ariaPressed === 'true')?.focus();
  }

  /** While the text has errors, the run is of an older one, whose lines may lie elsewhere. */
  private sendMarks(): void {
    const { shown } = this.run;
    const lines = this.editors.marks.flatMap(({ uri, line }) => {
      const [now, then] = [textIn({ files: this.running }, uri), shown ? textIn(shown.project, uri) : ''];
      const found = now === then ? line : new LineMap(now, then).lineOf(line);
      return found === undefined ? [] : { uri, line: found };
    });
    this.run.post({ kind: 'marks', lines });
  }

  private reveal(source: SourceSpan, project: Project): void {
    const [then, now] = [textIn(project, source.uri), textIn({ files: this.running }, source.uri)];
    this.turnTo('Text');
    this.editors.reveal(then === now ? source : new LineMap(then, now).nearestSpan(source));
  }
}
