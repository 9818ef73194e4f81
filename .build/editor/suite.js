// Runs case files in a real VS Code, with a new profile and a scratch copy of the samples.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { root, scratchFolder } from '../support.js';
import { runInCodeServer } from './code-server.js';
import { desktopChoice, runOnDesktop } from './desktop.js';
import { printResults } from './results.js';

export const screenshots = join(root, '.vscode-test/screenshots');

const USER_SETTINGS = {
  'chat.disableAIFeatures': true,
  'debug.toolBarLocation': 'docked',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.simpleDialog.enable': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  // The system's own dialogs and menus are outside the page, where no case could click them.
  'window.dialogStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

/** A scratch folder with a new profile, and a workspace that has the samples. */
export function newUser(userSettings) {
  const scratch = scratchFolder();
  const [workspace, profile] = [join(scratch, 'mes modèles'), join(scratch, 'profile')];
  cpSync(join(root, 'samples'), join(workspace, 'samples'), { recursive: true });
  mkdirSync(join(profile, 'User'), { recursive: true });
  writeFileSync(join(profile, 'User/settings.json'), JSON.stringify({ ...USER_SETTINGS, ...userSettings }));
  mkdirSync(screenshots, { recursive: true });
  return { scratch, workspace, profile };
}

/**
 * Prints each result and a closing count, and gives the names of the cases that failed.
 * `open` is 'workspace' (to which a case can add folders), 'folder' or 'nothing'.
 * With `vsix`, that package is installed and tested in place of the checkout.
 */
export async function runSuite({ cases, grep = '', open = 'workspace', vsix, userSettings }) {
  const { scratch, workspace, profile } = newUser(userSettings);
  const workspaceFile = join(scratch, 'pmod.code-workspace');
  const report = join(scratch, 'report.jsonl');
  writeFileSync(workspaceFile, JSON.stringify({ folders: [{ path: workspace }] }));
  writeFileSync(report, '');

  const desktop = desktopChoice();
  const browserProfile = desktop ? profile : join(scratch, 'browser');
  const suiteFolder = join(scratch, 'suite');
  const launch = {
    scratch,
    profile,
    browserProfile,
    vsix,
    log: join(root, '.vscode-test/console.log'),
    suite: await bundleSuite(cases, suiteFolder),
    extension: vsix ? emptyExtension(suiteFolder) : root,
    opened: { workspace: workspaceFile, folder: workspace }[open],
    env: { PMOD_EDITOR_SUITE: JSON.stringify({ workspace, screenshots, browserProfile, report, grep }) },
  };
  const running = desktop ? runOnDesktop(desktop, launch) : runInCodeServer(launch);
  return printResults(running, { report, suite: launch.suite });
}

/** Makes the one module with a `run()` that VS Code asks for. */
async function bundleSuite(cases, folder) {
  const loaders = cases.map(
    (file) => `${JSON.stringify(basename(file, '.editor.ts'))}: () => import(${JSON.stringify(file)})`,
  );
  const contents = `import { runCases } from './extension/test/editor/support/suite';
    export const run = () => runCases({ ${loaders.join(', ')} });`;
  const outfile = join(folder, 'suite.cjs');
  await build({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    sourcemap: true,
    inject: [join(root, 'extension/test/editor/support/report.ts')],
    platform: 'node',
    external: ['vscode', 'playwright-core'],
    logLevel: 'warning',
  });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return outfile;
}

/** VS Code runs a suite only for an extension under development. */
function emptyExtension(folder) {
  const manifest = { name: 'suite', publisher: 'test', version: '0.0.0', engines: { vscode: '*' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, main: 'suite.cjs' }));
  return folder;
}
