import { basename, dirname, join } from 'node:path';
import { CodeLens, EventEmitter, Uri, commands, debug, window, workspace } from 'vscode';
import type { CodeLensProvider, DebugSession, Location, TestItem, TextDocument } from 'vscode';
import { saveRun } from '#api/node/save-run';
import type { RunFile } from '#api/node/save-run';
import { UserError } from '#engine/model/user-error';
import { showText } from '../../host';
import type { Host } from '../../host';
import type { CostPlot } from './cost-plot';
import type { Rival } from './events';

/** A counterexample, or the witness of a `possibly`. */
export interface FoundRun {
  readonly kind: 'counterexample' | 'witness';
  readonly file: RunFile;
  readonly message: string;
  /** The property, or else the check. */
  readonly location?: Location;
  /** The two runs of a counterexample to `confluent`. */
  readonly rivals?: readonly Rival[];
}

/** In the project, a run can import its rules by a relative path. It is saved in `folder` only to be debugged. */
export function foldersFor(host: Host, uri?: Uri): { home: string; folder: string } {
  const home =
    uri?.scheme === 'file'
      ? (workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath))
      : host.context.globalStorageUri.fsPath;
  return { home, folder: join(home, 'counterexamples') };
}

/** The runs that the latest verifications found, each with a lens that debugs it, and their plots, until a file changes. */
export class FoundRuns implements CodeLensProvider {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  /** Goes up at each change of a file. */
  version = 0;
  private readonly byItem = new Map<string, { item: TestItem; runs: readonly FoundRun[]; plot?: string }>();

  of(item: TestItem): readonly FoundRun[] {
    return this.byItem.get(item.id)?.runs ?? [];
  }

  /** `version` is the one at which the verification began. */
  set(item: TestItem, runs: readonly FoundRun[], version: number, plot?: string): void {
    if (version !== this.version) return;
    this.byItem.set(item.id, { item, runs, plot });
    this.changed.fire();
  }

  clear(): void {
    this.version++;
    if (this.byItem.size === 0) return;
    this.byItem.clear();
    this.changed.fire();
  }

  provideCodeLenses({ uri }: TextDocument): CodeLens[] {
    const isHere = (other?: Uri): boolean => other?.toString() === uri.toString();
    return [...this.byItem.values()].flatMap(({ item: { uri: file, range: block, label }, runs, plot }) => {
      if (!block || !isHere(file)) return [];
      const debugging = runs.flatMap((run) => {
        const { location, kind, message, rivals } = run;
        // A property may be inherited from another check.
        const range =
          location && isHere(location.uri) && block.contains(location.range) ? location.range : block;
        const lens = (what: string, given: FoundRun): CodeLens =>
          new CodeLens(range, {
            title: `$(debug-alt) Debug ${what}`,
            tooltip: message,
            command: 'pmod.debugCounterexample',
            arguments: [{ run: given }],
          });
        return (
          rivals?.map((rival) => lens(titleOf(rival), { ...run, rivals: [rival] })) ??
          lens(kind === 'witness' ? 'Witness' : 'Counterexample', run)
        );
      });
      if (!plot) return debugging;
      const shown: CostPlot = { check: label, svg: plot, uri };
      const title = '$(graph-line) Plot Costs';
      return [...debugging, new CodeLens(block, { title, command: 'pmod.plotCosts', arguments: [shown] })];
    });
  }
}

/** VS Code would draw an icon for a `$(…)` in a cell's name. */
const titleOf = ({ title }: Rival): string => title.replaceAll('$(', '$\u200b(');

let lastSession: DebugSession | undefined;

/** Opens the debugger, its variables and the run view where the property decides, or where two runs part. */
export async function debugFoundRun({ file, rivals = [] }: FoundRun): Promise<void> {
  const choices = rivals.map((rival) => ({ label: `Debug ${titleOf(rival)}`, module: rival.module }));
  const placeHolder = 'Either run opens at the choice where they part.';
  const chosen =
    choices.length > 1
      ? await window.showQuickPick(choices, { title: 'Debug Counterexample', placeHolder })
      : choices.at(0);
  if (choices.length > 0 && !chosen) return;
  await debugSavedRun(file, { module: chosen?.module, runToProperty: true }, async (uri) => {
    // Test Results would leave the drawing too little room, and the run view has the message.
    await commands.executeCommand('workbench.action.closePanel');
    await commands.executeCommand('workbench.debug.action.focusVariablesView');
    await commands.executeCommand('pmod.showRun', uri, chosen?.module);
  });
}

/** Saves the run's module, and debugs it with these launch options, in place of the last such run. */
export async function debugSavedRun(
  file: RunFile,
  options: { module?: string; runToProperty?: true; stopOnEntry?: 'auto' },
  onFirstStop?: (uri: Uri) => Promise<void>,
): Promise<void> {
  const path = await save(file);
  const uri = Uri.file(path);
  if (lastSession && debug.activeDebugSession === lastSession) await debug.stopDebugging(lastSession);
  // The debugger would open it over whatever has the focus, which may be the run view.
  await showText(uri, { preview: false });
  const program = uri.toString();
  const isIt = (session?: DebugSession): boolean => session?.configuration.program === program;
  const stop = debug.onDidChangeActiveStackItem(async (frame) => {
    if (!frame || !('frameId' in frame) || !isIt(frame.session)) return;
    done();
    lastSession = frame.session;
    await onFirstStop?.(uri);
  });
  const end = debug.onDidTerminateDebugSession(
    (session) => session !== lastSession && isIt(session) && done(),
  );
  const done = (): void => [stop, end].forEach((subscription) => subscription.dispose());
  const name = options.module ?? basename(path, '.pmod');
  const configuration = {
    type: 'pmod',
    request: 'launch',
    name,
    program,
    ...options,
    internalConsoleOptions: 'neverOpen',
  };
  if (
    !(await debug.startDebugging(workspace.getWorkspaceFolder(uri), configuration, {
      suppressSaveBeforeStart: true,
    }))
  )
    done();
}

async function save(file: RunFile): Promise<string> {
  const isEdited = (path: string): boolean =>
    workspace.textDocuments.some(({ isDirty, uri }) => isDirty && uri.fsPath === Uri.file(path).fsPath);
  try {
    return await saveRun(file, isEdited);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`Cannot write in ${file.folder}: the system says ${code}.`);
  }
}
