import { debug, Disposable } from 'vscode';
import type { DebugSession } from 'vscode';
import type { RunDescription, RunPosition } from '#debug-adapter/protocol/custom';

/** A debug run as its adapter last described it, at its latest position. */
export interface DebugRun extends RunDescription {
  readonly session: DebugSession;
}

export interface DebugListener {
  /** A description holds the whole module, so it is fetched only if something may show it. */
  isWanted(): boolean;
  changed(run: DebugRun): void;
  ended(run: DebugRun): void;
}

export class DebugRuns implements Disposable {
  private readonly runs = new Map<string, DebugRun>();
  private readonly subscriptions: Disposable;

  constructor(private readonly listener: DebugListener) {
    this.subscriptions = Disposable.from(
      debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
        if (event === 'pmod/position') void this.hear(session, body as RunPosition);
      }),
      debug.onDidTerminateDebugSession(({ id }) => {
        const run = this.runs.get(id);
        this.runs.delete(id);
        if (run) listener.ended(run);
      }),
    );
  }

  /** Undefined unless the session is a debug run of ours that has started and has not ended. */
  async describe(session?: DebugSession): Promise<DebugRun | undefined> {
    if (session?.type !== 'pmod' || session.configuration.noDebug) return undefined;
    try {
      const run = { ...((await session.customRequest('pmod/describeRun')) as RunDescription), session };
      this.runs.set(session.id, run);
      return run;
    } catch {
      return undefined;
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async hear(session: DebugSession, position: RunPosition): Promise<void> {
    if (!this.listener.isWanted()) return;
    const known = this.runs.get(session.id);
    const run =
      known?.position.revision === position.revision ? { ...known, position } : await this.describe(session);
    if (!run) return;
    this.runs.set(session.id, run);
    this.listener.changed(run);
  }
}
