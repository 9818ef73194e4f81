// Runs code-server, on loopback, with headless Chromium as its window.
import { spawn } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findBrowser } from '../browser.js';
import { execute, root } from '../support.js';
import { installCodeServer } from './install-code-server.js';

const STAND_IN = join(root, '.build/editor/children-as-electron.cjs');

export function runInCodeServer(launch) {
  return withCodeServer(launch, async (page, host) => {
    const exitCode = await runInPage(page, suiteAddress(host, launch), launch.log);
    if (exitCode !== 0) throw new Error('VS Code could not run it to its end.');
  });
}

/** `drive` gets a blank page, and the server's host and port. */
export async function withCodeServer(launch, drive) {
  const executablePath = findBrowser();
  const host = await startServer(launch);
  const browser = await chromium.launchPersistentContext(launch.browserProfile, {
    executablePath,
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    args: [
      '--disable-gpu',
      '--remote-debugging-port=0',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  try {
    await drive(browser.pages()[0], host);
  } finally {
    await browser.close();
  }
}

function startServer({ scratch, profile, vsix, asksForTrust, env: suiteEnv }) {
  const { node, entry } = installCodeServer();
  const config = join(scratch, 'code-server.yaml');
  writeFileSync(config, 'auth: none\n');
  const PATH = dirname(node) + delimiter + process.env.PATH;
  const env = { ...suiteEnv, PATH, HOME: scratch, TMPDIR: scratch, EXTENSIONS_GALLERY: '{}' };
  const common = [
    entry,
    `--config=${config}`,
    `--user-data-dir=${profile}`,
    `--extensions-dir=${join(scratch, 'extensions')}`,
  ];
  if (vsix) execute(node, [...common, '--install-extension', vsix], { env, stdio: 'pipe' });
  const serve = [
    '--bind-addr=127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
    ...(asksForTrust ? [] : ['--disable-workspace-trust']),
    '--disable-proxy',
    // Without this, the address cannot name a suite.
    '--vscode-option=enable-smoke-test-driver',
  ];
  // A process group of its own, so that the extension host and all that it started end with it.
  const server = spawn(node, ['--require', STAND_IN, ...common, ...serve], { env, detached: true });
  process.on('exit', () => server.exitCode === null && process.kill(-server.pid, 'SIGKILL'));
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (text) => {
      log += text;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}

function suiteAddress(host, { extension, suite, opened }) {
  const remote = (path) => `vscode-remote://${host}${encodeURI(path)}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(extension)],
    ['extensionTestsPath', remote(suite)],
  ]);
  const kind = opened?.endsWith('.code-workspace') ? 'workspace' : 'folder';
  const query = opened ? `${kind}=${encodeURIComponent(opened)}` : 'ew=true';
  return `http://${host}/?${query}&payload=${encodeURIComponent(payload)}`;
}

/** VS Code reports to these two functions when it runs a suite in a browser. */
async function runInPage(page, address, log) {
  writeFileSync(log, '');
  let exit;
  const exited = new Promise((resolve) => (exit = resolve));
  page.on('crash', () => exit(1));
  await page.exposeFunction('codeAutomationExit', exit);
  await page.exposeFunction('codeAutomationLog', (_level, words) =>
    appendFileSync(log, `${words.join(' ')}\n`),
  );
  await page.goto(address, { timeout: 120_000 });
  return exited;
}
