import { isDeepStrictEqual } from 'node:util';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { idOf } from '#engine/history/wording';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { listed } from '#engine/text/words';
import type { Breakpoint } from '../breakpoints/breakpoint';
import { filterBinder, filterBreakpoints } from '../breakpoints/filters';
import { BreakpointTable } from '../breakpoints/table';
import type { Binding } from '../breakpoints/table';
import { framesOf } from '../inspection/frames';
import type { Frame } from '../inspection/frames';
import { Debugger } from '../runtime/debugger';
import type { DebuggerListener } from '../runtime/debugger';
import type { EditedSources } from '../launch/edited-sources';
import type { DebugFiles } from '../launch/files';
import { HasErrors, loadProgram, sourcePlaceText } from '../launch/launched-module';
import type { LaunchOptions } from '../launch/launched-module';
import { endNote, resultText, stalePicksOf } from '../runtime/result';
import type { Stop } from '../launch/stop';
import { callStackOf, staleNames } from './call-stack';
import { errorText } from './connection';
import type { Connection } from './connection';
import { Coordinates } from './coordinates';
import type { ClientPlace } from './coordinates';
import type { CustomEvents, RunPosition } from './custom';
import { References } from './references';

export const THREAD_ID = 1;
/** The breakpoint table's group for the exception filters. */
export const FILTERS = 'filters';
const MAX_ERRORS_PRINTED = 50;
/** The first `/` of a comment is a change of code, but the user need not hear of it. */
const PAUSE_IN_TYPING_MS = 1000;

/** One client's session: its run from launch to end, and the events that tell of it. */
export class Session implements DebuggerListener {
  readonly table = new BreakpointTable();
  readonly references = new References();
  coordinates: Coordinates;
  launched?: Debugger;
  private client: Partial<DebugProtocol.InitializeRequestArguments> = {};
  private wantsCustomEvents = false;
  private isConfigured = false;
  private revision = 0;
  /** As the client was last told. */
  private staleFiles: string[] = [];
  private shownStack?: DebugProtocol.StackFrame[];
  private isRenewingStack = false;
  private typingTimer?: NodeJS.Timeout;
  private unwatchFiles: (() => void)[] = [];
  /** Until the first stop of a launch with `runToProperty`. */
  private isRunningToProperty = false;
  private frameList?: Frame[];
  private readonly toldPicks = new WeakSet<SourceSpan>();

  constructor(
    private readonly connection: Connection,
    readonly files: DebugFiles,
  ) {
    this.coordinates = new Coordinates(files);
  }

  get run(): Debugger {
    if (!this.launched) throw new UserError('No module has been launched.');
    return this.launched;
  }

  get stoppedRun(): Debugger {
    this.run.requireStopped();
    return this.run;
  }

  get frames(): Frame[] {
    const run = this.stoppedRun;
    return (this.frameList ??= framesOf(run));
  }

  /** A frame's ID is its place from the top, counted from 1. Default: the top one. */
  frame(id?: number): Frame {
    return this.frames[(id ?? 1) - 1] ?? this.frames[0];
  }

  stackTrace(): DebugProtocol.StackFrame[] {
    // After a stop that leaves the focus alone, VS Code draws the highlight only when it looks at the threads again.
    if (this.isRenewingStack)
      this.connection.sendAfterResponse('thread', { reason: 'started', threadId: THREAD_ID });
    this.isRenewingStack = false;
    return (this.shownStack = this.callStack);
  }

  get position(): RunPosition {
    const { program, stop, isRunning } = this.run;
    const { machine, moment } = program.history;
    const cell = isRunning ? undefined : (stop.focus?.cell ?? machine.pending?.cell);
    const halted = !machine.pending && machine.isHalted();
    const property = isRunning ? undefined : stop.focus?.property;
    const alike = [stop.focus, ...(stop.others ?? [])].flatMap((it) =>
      it?.property && it.property.isWitness === property?.isWitness ? it.property.cells : [],
    );
    return {
      ...moment,
      cell: cell === undefined ? undefined : idOf(program, cell),
      halted,
      revision: this.revision,
      isStale: this.staleFiles.length > 0 || undefined,
      failure: property && {
        ...property,
        message: stop.text ?? '',
        cells: [...new Set(alike)].map((it) => idOf(program, it)),
      },
    };
  }

  initialize(client: DebugProtocol.InitializeRequestArguments): void {
    this.client = client;
    this.coordinates = new Coordinates(this.files, client);
    this.connection.sendAfterResponse('initialized');
  }

  /** A launch that is refused leaves the present run as it is. */
  async launch(options: LaunchOptions): Promise<void> {
    this.wantsCustomEvents = options.customEvents ?? this.wantsCustomEvents;
    const program = await loadProgram(options, this.files).catch((error: unknown) => this.refuse(error));
    await this.launched?.abandon();
    // A client does not take a restart to mean that the run goes on, and would not offer to pause it.
    if (this.launched && this.isConfigured) this.continued();
    this.launched = new Debugger(program, this);
    this.frameList = this.shownStack = undefined;
    this.revision++;
    this.watchFiles(program.sources);
    this.isRunningToProperty = options.runToProperty === true;
    for (const binding of this.table.bindTo(program))
      this.connection.sendAfterResponse('breakpoint', {
        reason: 'changed',
        breakpoint: this.breakpointOf(binding),
      });
    if (this.isConfigured) this.start();
  }

  async restart(options: LaunchOptions): Promise<void> {
    try {
      await this.launch(options);
    } catch (error) {
      // VS Code tells its extensions that a session has ended if its restart is refused, although the run is still there.
      if (!(error instanceof UserError) || this.client.clientID !== 'vscode') throw error;
      this.print(`${error.message}\n`, 'important');
    }
  }

  configured(): void {
    if (this.launched && !this.isConfigured) this.start();
    this.isConfigured = true;
  }

  async terminate(): Promise<void> {
    for (const unwatch of this.unwatchFiles) unwatch();
    const wasRunning = this.launched?.isRunning;
    await this.launched?.abandon();
    if (wasRunning) this.printStalePicks();
    if (wasRunning && this.run.program.options.noDebug) this.print(resultText(this.run), 'stdout');
    this.connection.sendAfterResponse('terminated');
  }

  /** A file may have been saved a moment ago. `saved` is the URI of a file that it says it has saved. */
  async readSources(saved?: string): Promise<void> {
    if (!this.launched) return;
    await this.launched.program.sources.readDisk(saved);
    if (!this.typingTimer) this.tellIfStale();
  }

  textChanged(): void {
    clearTimeout(this.typingTimer);
    this.typingTimer = setTimeout(() => {
      this.tellIfStale();
      this.renewStack();
    }, PAUSE_IN_TYPING_MS).unref();
  }

  /** Returns the top frame's 0-based line, if it is in this file and the client has had to be told that it moved. */
  followFrame(uri: string): number | undefined {
    if (this.run.isRunning || !this.hasTopFrameMoved) return undefined;
    const { source } = this.frame();
    if (source?.uri !== uri) return undefined;
    this.announce(this.run.stop);
    return this.run.program.sources.presentSpan(source).start.line;
  }

  /** Where a span of the launched text now is, in the client's terms. */
  placeOf(span: SourceSpan): ClientPlace {
    return this.coordinates.toClient(this.run.program.sources.presentSpan(span));
  }

  breakpointOf({ id, problem, source }: Binding): DebugProtocol.Breakpoint {
    if (problem !== undefined)
      return { id, verified: false, message: problem, reason: this.launched ? 'failed' : 'pending' };
    const span = source && this.placeOf(source);
    return { id, verified: true, source: span?.source, line: span?.line };
  }

  breakpoints(): readonly Breakpoint[] {
    return this.isRunningToProperty ? filterBreakpoints(this.run.program, 'property', {}) : this.table.active;
  }

  continued(): void {
    this.connection.sendAfterResponse('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  stopped(stop: Stop): void {
    const { fault } = stop;
    this.isRunningToProperty = false;
    this.printStalePicks();
    if (this.run.program.options.noDebug) {
      this.print(resultText(this.run), 'stdout');
      this.printStop(stop, fault !== undefined);
      this.printEndNote();
      return this.finished(fault !== undefined);
    }
    this.frameList = this.shownStack = undefined;
    this.references.reset();
    this.printStop(stop, fault === 'error' || fault === 'property');
    this.printEndNote();
    this.announce(stop);
  }

  edited(former: Stop): void {
    this.frameList = undefined;
    this.revision++;
    // Going on and stopping again makes any client look anew. Nothing else takes down an exception's message.
    if (!this.client.supportsInvalidatedEvent || former.reason === 'exception') {
      this.continued();
      return this.announce(this.run.stop);
    }
    // VS Code folds its tree of variables when the frames are invalidated, but not at a stop.
    if (this.hasStackChanged) return this.announce(this.run.stop);
    this.connection.sendAfterResponse('invalidated', { areas: ['variables'] });
    this.sendCustom('pmod/position', this.position);
  }

  logged(line: string, source?: SourceSpan): void {
    this.print(`${line}\n`, 'console', source && this.placeOf(source));
  }

  finished(hasFailed: boolean): void {
    this.connection.sendAfterResponse('exited', { exitCode: Number(hasFailed) });
    this.connection.sendAfterResponse('terminated');
  }

  crashed(error: unknown): void {
    this.print(`${errorText(error)}\n`, 'stderr');
    this.finished(true);
  }

  private get callStack(): DebugProtocol.StackFrame[] {
    return callStackOf(this.frames, this.run.program.sources, this.coordinates);
  }

  private get hasStackChanged(): boolean {
    return this.shownStack !== undefined && !isDeepStrictEqual(this.shownStack, this.callStack);
  }

  private get hasTopFrameMoved(): boolean {
    return this.shownStack !== undefined && this.shownStack[0].line !== this.callStack[0].line;
  }

  private watchFiles(sources: EditedSources): void {
    const changed = (uri: string): void =>
      void sources.read(uri).then(
        () => this.textChanged(),
        (error: unknown) => this.crashed(error),
      );
    for (const unwatch of this.unwatchFiles) unwatch();
    this.unwatchFiles = sources.uris.map((uri) => this.files.watch(uri, () => changed(uri)));
    this.sendCustom('pmod/files', { uris: sources.uris });
    this.staleFiles = [];
    this.sendCustom('pmod/stale', { files: [] });
  }

  private tellIfStale(): void {
    this.typingTimer = undefined;
    const files = staleNames(this.run.program.sources);
    if (isDeepStrictEqual(files, this.staleFiles)) return;
    this.staleFiles = files;
    this.sendCustom('pmod/stale', { files });
    if (!this.run.isRunning) this.sendCustom('pmod/position', this.position);
    this.print(
      files.length > 0
        ? `This run still uses ${listed(files)} as at the launch. Restart to run the new text.\n`
        : 'The files are those of this run again.\n',
      'console',
    );
  }

  /**
   * VS Code takes the cursor to the top frame whenever it fetches the frames, which must not happen to a user who is
   * typing. A stop can ask it not to, but it then also marks the frame's old line. So a frame that has moved waits
   * for `followFrame`.
   */
  private renewStack(): void {
    if (this.run.isRunning || !this.hasStackChanged) return;
    if (this.client.clientID === 'vscode') {
      this.isRenewingStack = !this.hasTopFrameMoved;
      if (this.isRenewingStack) this.announce(this.run.stop, true);
    } else if (this.client.supportsInvalidatedEvent) {
      this.connection.sendAfterResponse('invalidated', { areas: ['stacks'] });
    }
  }

  /** Each line is linked to its own property. */
  private printStop({ text, focus, others = [] }: Stop, isFailure: boolean): void {
    const about = [focus, ...others];
    for (const [at, line] of (text?.split('\n') ?? []).entries()) {
      const source = (about.at(at) ?? focus)?.source;
      this.print(`${line}\n`, isFailure ? 'stderr' : 'console', source && this.placeOf(source));
    }
  }

  private printStalePicks(): void {
    for (const { message, source } of stalePicksOf(this.run)) {
      if (!source || this.toldPicks.has(source)) continue;
      this.toldPicks.add(source);
      this.print(`${sourcePlaceText(source)}: ${message}\n`, 'console', this.placeOf(source));
    }
  }

  private printEndNote(): void {
    const note = endNote(this.run);
    if (note) this.print(`${note.text}\n`, 'console', note.source && this.placeOf(note.source));
  }

  private announce({ reason, text, breakpointIds }: Stop, preserveFocusHint?: true): void {
    this.connection.sendAfterResponse('stopped', {
      reason,
      description: text,
      text,
      hitBreakpointIds: reason === 'exception' ? undefined : breakpointIds,
      threadId: THREAD_ID,
      allThreadsStopped: true,
      preserveFocusHint,
    });
    this.sendCustom('pmod/position', this.position);
  }

  private sendCustom<Name extends keyof CustomEvents>(name: Name, body: CustomEvents[Name]): void {
    if (!this.wantsCustomEvents) return;
    // A client may close the session as soon as it reads that the launch is refused.
    if (name === 'pmod/refused') this.connection.send(name, body);
    else this.connection.sendAfterResponse(name, body);
  }

  private start(): void {
    const { stopOnEntry } = this.run.program.options;
    // A client that never sets the filters still gets the one that is on by default.
    if (!this.table.has(FILTERS)) this.table.set(FILTERS, [filterBinder('property', {})]);
    const hasNowhereToStop = this.table.active.length === 0;
    this.run.start(stopOnEntry === 'auto' ? hasNowhereToStop : stopOnEntry === true);
  }

  private refuse(error: unknown): never {
    if (error instanceof HasErrors) {
      for (const { source, message } of error.errors.slice(0, MAX_ERRORS_PRINTED))
        this.print(`${sourcePlaceText(source)}: ${message}\n`, 'stderr', this.coordinates.toClient(source));
    }
    if (error instanceof UserError && error.source) this.sendCustom('pmod/refused', error.source);
    throw error;
  }

  private print(
    output: string,
    category: 'console' | 'important' | 'stdout' | 'stderr',
    place?: ClientPlace,
  ): void {
    this.connection.send('output', {
      output,
      category,
      source: place?.source,
      line: place?.line,
      column: place?.column,
    });
  }
}
