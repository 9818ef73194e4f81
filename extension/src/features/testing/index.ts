import { Range, TestRunProfileKind, TestRunRequest, commands, languages, tests, workspace } from 'vscode';
import type { TestItem, TestMessage } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { registerCommand, reportError, showText, targetDocument } from '../../host';
import type { Host } from '../../host';
import { CostPanel } from './cost-plot';
import type { CostPlot } from './cost-plot';
import { detailsOf } from './coverage';
import { Discovery } from './discovery';
import { FoundRuns, debugFoundRun } from './found-runs';
import type { FoundRun } from './found-runs';
import { TestRunner } from './runner';

interface DebugOrigin {
  readonly run?: FoundRun;
  readonly test?: TestItem;
  readonly message?: TestMessage;
}

export function activate(host: Host): void {
  const controller = tests.createTestController('pmod', 'P modules');
  const found = new FoundRuns();
  const plots = new Map<string, CostPanel>();
  const outdate = (): void => {
    controller.invalidateTestResults();
    found.clear();
    plots.forEach((panel) => panel.outdate());
  };
  const discovery = new Discovery(host, controller, outdate);
  const runner = new TestRunner(host, controller, found, outdate);
  host.context.subscriptions.push(
    controller,
    languages.registerCodeLensProvider('pmod', found),
    ...discovery.follow(),
  );
  controller.resolveHandler = () => discovery.searchWorkspace();
  controller.refreshHandler = () => discovery.searchAgain();

  const run = async (request: TestRunRequest): Promise<void> => {
    if (!request.include) await discovery.searchWorkspace();
    await runner.run(request).catch((error: unknown) => reportError(host, error));
  };
  const verifying = controller.createRunProfile('Verify', TestRunProfileKind.Run, run, true);
  const debugging = controller.createRunProfile('Debug Counterexample', TestRunProfileKind.Debug, run, true);
  const coverage = controller.createRunProfile('Rule Coverage', TestRunProfileKind.Coverage, run, true);
  coverage.loadDetailedCoverage = async (_, file) => detailsOf(file);

  registerCommand(host, 'pmod.verify', async (target?: unknown, name?: unknown) => {
    const { uri } = await targetDocument(target);
    const file = await discovery.itemFor(uri);
    const item = typeof name === 'string' ? file?.children.get(`${file.id}#${name}`) : file;
    if (!item)
      throw new UserError(
        'There is nothing to verify here: no check with cases, and no module with a property.',
      );
    if (!workspace.isTrusted) return askingForTrust(item, 'run');
    // Without `preserveFocus`, Test Results opens as it does for the button in the gutter.
    await run(new TestRunRequest([item], undefined, verifying, false, false));
  });

  registerCommand(host, 'pmod.plotCosts', (plot: CostPlot) => {
    const key = `${plot.uri?.toString()}#${plot.check}`;
    const panel = plots.get(key) ?? new CostPanel(host, () => plots.delete(key));
    plots.set(key, panel);
    panel.show(plot);
  });

  // A lens passes its run, and the button on a failure's message passes that and its test.
  registerCommand(host, 'pmod.debugCounterexample', (origin: DebugOrigin = {}) => {
    const known = origin.run ?? (origin.message && runner.counterexampleOf(origin.message));
    if (known) return debugFoundRun(known);
    if (!origin.test) throw new UserError('That counterexample is no longer known. Verify the check again.');
    if (!workspace.isTrusted) return askingForTrust(origin.test, 'debug');
    return run(new TestRunRequest([origin.test], undefined, debugging));
  });
}

/** An extension cannot ask for trust, but VS Code's own test commands do, and go on once it is given. */
async function askingForTrust({ uri, range }: TestItem, action: 'run' | 'debug'): Promise<void> {
  if (uri) await showText(uri, { selection: range && new Range(range.start, range.start) });
  await commands.executeCommand(`testing.${action}${range ? 'AtCursor' : 'CurrentFile'}`);
}
