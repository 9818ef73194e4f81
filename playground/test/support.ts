import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findBrowser } from '../../.build/browser.js';

export const RELAY = `module Relay {
  states s0, s1
  objects a, b
  pass: s0 a ->min s1 b (a) down repl
  arcs line(4)
  cell 1: s0 a
}
`;

export const folder = mkdtempSync(join(tmpdir(), 'pmod-page-'));
let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
});
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function write(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** The address of the file's page. */
export function exported(file, name = 'page.html') {
  const out = join(folder, name);
  execFileSync(process.execPath, [
    resolve('dist/pmod.cjs'),
    'export',
    file,
    '--format',
    'html',
    '--out',
    out,
  ]);
  return pathToFileURL(out).href;
}

export const soon = (read) => expect.poll(read, { timeout: 20_000 });

/** A browser profile. The test fails if a page throws, breaks its policy, or asks for anything but itself. */
export async function profile(options = {}) {
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1300, height: 800 },
    ...options,
  });
  context.setDefaultTimeout(20_000);
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (!request.isNavigationRequest() && !request.url().startsWith('blob:')) faults.push(request.url());
  });
  // Unless the test answers them itself.
  context.on('dialog', (dialog) => dialog.page().listenerCount('dialog') === 0 && dialog.accept());
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context;
}

export async function open(address, context) {
  const page = await (context ?? (await profile())).newPage();
  await page.goto(address);
  const view = page.frameLocator('iframe');
  const editor = page.locator('.cm-content:visible');
  const press = (name) => page.getByRole('button', { name }).first().click();
  const line = (text) => editor.locator('.cm-line', { hasText: text }).first();
  return {
    ...{ page, view, editor, press, line },
    text: () =>
      editor
        .locator('.cm-line')
        .allTextContents()
        .then((lines) => lines.join('\n')),
    status: () => view.locator('header .status').textContent(),
    step: () => view.getByRole('textbox', { name: 'Step' }).inputValue(),
    notice: () => page.locator('.notice').allTextContents().then(String),
    findings: () => page.locator('.search').innerText(),
    /** Types at the end of the line that has this text. */
    async append(text, typed) {
      await line(text).click();
      await page.keyboard.press('End');
      await page.keyboard.type(typed);
    },
    async choose(...paths) {
      await press('Open');
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('A file…')]);
      await chooser.setFiles(paths);
    },
    /** Keeps the next job of this kind from its worker, until the function that it returns is called. */
    async holdBack(kind) {
      await page.evaluate((held) => {
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (job, ports) {
          if (job.kind !== held) return post.call(this, job, ports);
          Worker.prototype.postMessage = post;
          window.release = () => this.postMessage(job, ports);
        };
      }, kind);
      return async () => {
        await page.waitForFunction(() => window.release);
        await page.evaluate(() => window.release());
      };
    },
    async download(...names) {
      const started = page.waitForEvent('download');
      for (const name of names) await press(name);
      const file = await started;
      return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
    },
  };
}
