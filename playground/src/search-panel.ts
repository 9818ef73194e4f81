import type { ProjectFile } from '#api/interchange/project';
import { button, fill, h } from '#run-view/page/dom';
import { explained } from './notices';
import { startJob } from './threads';
import type { Finding } from './worker/jobs';

const TITLES = { verify: 'Verify', results: 'Results' };
/** How long a cancelled search may take to tell what it has found so far. */
const PATIENCE_MILLISECONDS = 2000;

/** What Verify or Results has found. */
export class SearchPanel {
  readonly element = h('section', { class: 'search', 'aria-label': 'Findings', hidden: true });
  private readonly title = h('h2');
  private readonly status = h('span', { class: 'status' });
  // One button, so that it keeps the focus.
  private readonly stop = button({}, () => (this.worker ? this.cancel() : this.close()));
  private readonly findings = h('div', { class: 'findings', role: 'log', tabindex: 0 });
  private readonly stale = h('p', { class: 'stale' }, 'This is of the text before your edit.');
  private worker?: Worker;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private readonly showRun: (file: ProjectFile) => void) {
    fill(
      this.element,
      h('div', { class: 'bar' }, this.title, this.status, this.stop),
      this.stale,
      this.findings,
    );
  }

  start(kind: keyof typeof TITLES, files: readonly ProjectFile[]): void {
    this.close();
    [this.element.hidden, this.stale.hidden] = [false, true];
    fill(this.title, `${TITLES[kind]} ${files[0].path}`);
    fill(this.status, 'Starting…');
    fill(this.stop, 'Cancel');
    this.worker = startJob(
      kind,
      { files },
      {
        news: (news) => ('progress' in news ? fill(this.status, news.progress) : this.add(news)),
        answer: () => this.end(this.deadline ? 'Cancelled.' : 'Done.'),
        failed: (error) => {
          this.findings.append(h('p', { class: 'error' }, explained(error)));
          this.end('');
        },
      },
    );
  }

  noteEdit(): void {
    this.stale.hidden = false;
  }

  close(): void {
    this.end('');
    this.element.hidden = true;
    fill(this.findings);
  }

  private add({ verdict, text, runs }: Finding): void {
    const isFirstFailure = verdict === 'fails' && !this.findings.querySelector('.fails');
    const [heading, ...lines] = text.trimEnd().split('\n');
    const finding = h(
      'div',
      { class: verdict },
      h('h3', {}, heading),
      h('pre', {}, lines.map((line) => line.slice(2)).join('\n')),
      ...runs.map(({ title, file }) => button({}, () => this.showRun(file), title)),
    );
    this.findings.append(finding);
    if (!isFirstFailure) return;
    finding.scrollIntoView({ block: 'nearest' });
    // One who has gone on typing keeps the text in sight.
    if (this.stale.hidden && runs.length > 0) this.showRun(runs[0].file);
  }

  private cancel(): void {
    this.worker?.postMessage('cancel');
    this.deadline ??= setTimeout(() => this.end('Cancelled. The rest is not known.'), PATIENCE_MILLISECONDS);
  }

  private end(status: string): void {
    clearTimeout(this.deadline);
    this.worker?.terminate();
    this.worker = this.deadline = undefined;
    fill(this.status, status);
    fill(this.stop, 'Close');
  }
}
