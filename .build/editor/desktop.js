// Runs a suite in desktop VS Code.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import { execute } from '../support.js';

const USUAL_PLACES = [
  '/usr/share/code/code',
  '/Applications/Visual Studio Code.app/Contents/MacOS/Code',
  '/Applications/Visual Studio Code.app/Contents/MacOS/Electron',
  join(process.env.LOCALAPPDATA ?? '/', 'Programs/Microsoft VS Code/Code.exe'),
];

/**
 * The executable or version to run, or nothing if code-server is to run instead.
 * PMOD_VSCODE decides: a path, a version to download (`stable`, `1.91.0`), or `code-server`.
 */
export function desktopChoice() {
  const { PMOD_VSCODE: asked, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (asked) return asked === 'code-server' ? undefined : asked;
  const installed = USUAL_PLACES.find(existsSync);
  if (process.platform !== 'linux') return installed ?? 'stable';
  return DISPLAY || WAYLAND_DISPLAY ? installed : undefined;
}

export async function runOnDesktop(choice, { scratch, profile, vsix, suite, extension, opened, env }) {
  // Set in VS Code's own terminals and tasks, where it would start the editor as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const executable = existsSync(choice) ? choice : await downloadAndUnzipVSCode(choice);
  const folders = [`--user-data-dir=${profile}`, `--extensions-dir=${join(scratch, 'extensions')}`];
  if (vsix) {
    const line = [
      resolveCliPathFromVSCodeExecutablePath(executable),
      ...folders,
      '--install-extension',
      vsix,
    ];
    const shell = process.platform === 'win32';
    const [program, ...args] = shell ? line.map((word) => `"${word}"`) : line;
    execute(program, args, { shell });
  }
  await runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: extension,
    extensionTestsPath: suite,
    extensionTestsEnv: env,
    launchArgs: [...(opened ? [opened] : []), ...folders, '--remote-debugging-port=0'],
  });
}
