import { Location, ProgressLocation, TestMessage, TestRunProfileKind, Uri, window } from 'vscode';
import type { CancellationToken, TestController, TestItem, TestRun, TestRunRequest } from 'vscode';
import type { RunFile } from '#api/node/save-run';
import type { Overlays } from '#language/node';
import { unsavedDocuments } from '../../host';
import type { Host } from '../../host';
import { rangeOf } from '../debug/session';
import { coverageOf } from './coverage';
import type { Complaint, Finished, RuleCoverage } from './events';
import { debugFoundRun } from './found-runs';
import type { FoundRun, FoundRuns } from './found-runs';
import { SearchedFiles } from './searched-files';
import { verifyItem } from './verification';

/** What `package.json` shows the "Debug Counterexample" button for. */
const HAS_COUNTEREXAMPLE = 'pmodCounterexample';

export class TestRunner {
  private readonly counterexamples = new WeakMap<TestMessage, FoundRun>();
  private readonly dataFiles = new Map<string, SearchedFiles>();

  constructor(
    private readonly host: Host,
    private readonly controller: TestController,
    private readonly found: FoundRuns,
    /** For when a graph file or a table that a verdict rests on changes. */
    private readonly outdate: () => void,
  ) {}

  /** One item at a time, since each uses every core. Debugging goes to the first counterexample, or else a witness. */
  async run(request: TestRunRequest): Promise<void> {
    const items = this.itemsOf(request);
    if (request.profile?.kind !== TestRunProfileKind.Debug) return this.verify(request, items);
    const first = (kind: FoundRun['kind']): FoundRun | undefined =>
      items.flatMap((item) => this.found.of(item)).find((run) => run.kind === kind);
    const isKnown = first('counterexample') ?? items.every((item) => this.found.of(item).length > 0);
    if (!isKnown) await this.verify(request, items, () => first('counterexample') !== undefined);
    const run = first('counterexample') ?? first('witness');
    if (run) await debugFoundRun(run);
  }

  /** Undefined for a message that VS Code has kept from before it was last started. */
  counterexampleOf(message: TestMessage): FoundRun | undefined {
    return this.counterexamples.get(message);
  }

  private async verify(
    request: TestRunRequest,
    items: TestItem[],
    isDone = (): boolean => false,
  ): Promise<void> {
    const run = this.controller.createTestRun(request);
    const rules: (readonly RuleCoverage[])[] = [];
    try {
      for (const item of items) run.enqueued(item);
      for (const item of items) {
        if (run.token.isCancellationRequested || isDone()) break;
        rules.push((await this.runItem(item, run, run.token))?.rules ?? []);
      }
      if (request.profile?.kind === TestRunProfileKind.Coverage)
        for (const file of coverageOf(rules.flat())) run.addCoverage(file);
    } finally {
      run.end();
    }
  }

  private itemsOf({ include, exclude = [] }: TestRunRequest): TestItem[] {
    const leaves = (item: TestItem): TestItem[] => {
      if (exclude.includes(item)) return [];
      return item.parent ? [item] : [...item.children].flatMap(([, child]) => leaves(child));
    };
    return [...new Set((include ?? [...this.controller.items].map(([, file]) => file)).flatMap(leaves))];
  }

  private async runItem(
    item: TestItem,
    run: TestRun,
    token: CancellationToken,
  ): Promise<Finished | undefined> {
    const [started, { version }, overlays] = [Date.now(), this.found, unsavedDocuments()];
    run.started(item);
    const ending = await window.withProgress(
      { location: ProgressLocation.Window, title: item.label },
      (progress) =>
        verifyItem(this.host, item, token, (message) =>
          progress.report({ message: (item.description = message) }),
        ),
    );
    const duration = Date.now() - started;
    const finished = ending.kind === 'finished' ? ending : undefined;
    item.description = finished?.isVacuous ? 'holds, but a premise never occurs' : finished?.verdict;
    if (finished) run.appendOutput(finished.report.replaceAll('\n', '\r\n'), undefined, item);
    const runs = finished ? runsIn(finished, item) : [];
    this.found.set(item, runs, version, finished?.costPlot);
    const counterexample = runs.find(({ kind }) => kind === 'counterexample');
    const complaints =
      ending.kind === 'refused' ? ending.complaints : ending.complaint ? [ending.complaint] : [];
    const messages = complaints.map((complaint) => this.messageOf(complaint, item, counterexample));
    if (finished?.verdict === 'fails') run.failed(item, messages, duration);
    else if (messages.length === 0) run.passed(item, duration);
    else if (token.isCancellationRequested) run.skipped(item);
    else run.errored(item, messages, duration);
    this.watch(item, finished?.dataFiles ?? [], overlays);
    return finished;
  }

  private watch({ id }: TestItem, uris: readonly string[], overlays: Overlays): void {
    this.dataFiles.get(id)?.dispose();
    if (uris.length === 0) return;
    const files = new SearchedFiles((isStale) => {
      if (!isStale) return;
      files.dispose();
      this.outdate();
    });
    this.dataFiles.set(id, files);
    files.watch(uris, overlays);
  }

  /** Plain text, so that a cell's name is never read as Markdown. */
  private messageOf(complaint: Complaint, item: TestItem, counterexample?: FoundRun): TestMessage {
    const message = new TestMessage(complaint.message);
    message.location = locationOf(complaint, item);
    if (counterexample) {
      message.contextValue = HAS_COUNTEREXAMPLE;
      this.counterexamples.set(message, counterexample);
    }
    return message;
  }
}

function locationOf({ source }: Partial<Complaint>, { uri, range }: TestItem): Location | undefined {
  return source
    ? new Location(Uri.parse(source.uri), rangeOf(source))
    : uri && range && new Location(uri, range.start);
}

/** The counterexample first. */
function runsIn({ counterexample, rivals, complaint, witnesses }: Finished, item: TestItem): FoundRun[] {
  const found = (kind: FoundRun['kind'], file: RunFile, why: Partial<Complaint> = {}): FoundRun => ({
    kind,
    file,
    message: why.message ?? '',
    location: locationOf(why, item),
  });
  return [
    ...(counterexample ? [{ ...found('counterexample', counterexample, complaint), rivals }] : []),
    ...witnesses.map((witness) => found('witness', witness.file, witness)),
  ];
}
