import type { Project } from '#api/interchange/project';
import type { SourceSpan } from '#engine/model/source';
import type { mountRunView } from '#run-view/page/mount';
import type { Choice, FromPage, Overview, RunFigure, RunMessage, ToPage } from '#run-view/protocol';
import { RunWorker } from '#run-view/run-worker';
import { startJob } from './threads';

export interface RunListener {
  rerun(choice?: Choice): void;
  /** `project` is the one whose text has that place. */
  reveal(source: SourceSpan, project: Project): void;
  opened(): void;
}

/** The run view, and the worker that answers it. */
export class RunPane {
  /** What the view shows, which an edit with errors leaves in place. */
  shown?: { readonly project: Project; readonly overview: Overview; lastStep: number };
  readonly window: Promise<Window>;
  private last?: Project;
  /** The text has changed since `last`. */
  private isEdited = false;
  private readonly hear: Promise<(message: ToPage) => void>;
  private onFigure?: (figure?: RunFigure) => void;
  private onSettled?: () => void;
  private readonly runner = new RunWorker<Project, RunMessage>({
    start: (project, news, failed) => startJob('run', project, { news, failed }),
    message: (message) => this.onWorkerMessage(message),
    crashed: ({ message }, willRetry) => {
      if (!willRetry) this.settle();
      this.onFigure?.();
      this.post(willRetry ? { kind: 'loading' } : { kind: 'crashed', message });
    },
  });

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly listener: RunListener,
  ) {
    this.window = new Promise((resolve) =>
      addEventListener('load', () => resolve(frame.contentWindow as Window)),
    );
    this.hear = this.window.then((inner) =>
      (inner as Window & { mountRunView: typeof mountRunView }).mountRunView({
        post: (it) => this.onViewMessage(it),
      }),
    );
  }

  get isCurrent(): boolean {
    return !this.isEdited && this.shown?.project === this.last;
  }

  /** The view fades until it shows the new text's run or errors. */
  noteEdit(): void {
    [this.isEdited, this.frame.ariaBusy] = [true, 'true'];
  }

  /** Settles when the run shows, or is refused. */
  open(project: Project): Promise<void> {
    [this.last, this.isEdited] = [project, false];
    if (this.shown) this.frame.ariaBusy = 'true';
    this.post({ kind: 'loading' });
    this.runner.open(project);
    const earlier = this.onSettled;
    return new Promise((resolve) => (this.onSettled = () => resolve(earlier?.())));
  }

  /** The next run is another file's, so it does not start where this one stands. */
  forget(): void {
    [this.shown, this.frame.ariaBusy] = [undefined, 'false'];
    this.runner.dispose();
    this.post({ kind: 'forget' });
  }

  figure(): Promise<RunFigure | undefined> {
    this.post({ kind: 'draw' });
    return new Promise((resolve) => (this.onFigure = resolve));
  }

  post(message: ToPage): void {
    void this.hear.then((hear) => hear(message));
  }

  private settle(): void {
    this.frame.ariaBusy = String(this.isEdited);
    this.onSettled?.();
  }

  private onWorkerMessage(message: RunMessage): void {
    this.post(message);
    if (message.kind === 'opened' && this.last) {
      this.shown = { project: this.last, overview: message.overview, lastStep: 0 };
      this.onFigure?.();
      this.listener.opened();
    }
    if (message.kind === 'opened' || message.kind === 'refused') this.settle();
    if ('progress' in message && this.shown) this.shown.lastStep = message.progress?.extent.lastStep ?? 0;
  }

  private onViewMessage(message: FromPage): void {
    switch (message.kind) {
      case 'ready':
      case 'travel':
        return;
      case 'rerun':
        return this.listener.rerun();
      case 'choose':
        return this.listener.rerun(message.choice);
      case 'figure':
        return this.onFigure?.(message.figure);
      case 'reveal': {
        const project = message.isError ? this.last : this.shown?.project;
        return project && this.listener.reveal(message.source, project);
      }
      case 'question':
      case 'extend':
        return this.runner.send(message);
    }
  }
}
