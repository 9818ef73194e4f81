import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findBrowser } from '../../.build/browser.js';
import { COMMAND, duration, median, node, ROOT, scratchPath } from './measure';
import type { Row } from './measure';

const ROUNDS = 7;

/** It runs in the page, whose clock starts as it is opened. */
function runShows(): number | false {
  const view = document.querySelector('iframe')?.contentDocument;
  const isThere = view?.querySelector('.status')?.textContent?.includes('61 steps');
  return !!isThere && !!view?.querySelector('[role=gridcell]') && performance.now();
}

export async function* page(): AsyncGenerator<Row> {
  const file = scratchPath('paper.html');
  node([
    COMMAND,
    'export',
    join(ROOT, 'samples/disjoint-paths/edge.pmod'),
    '--format',
    'html',
    '--out',
    file,
  ]);
  const megabytes = statSync(file).size / 1e6;
  yield {
    work: "the paper's page",
    figure: `${megabytes.toFixed(2)} MB`,
    target: '< 3 MB',
    met: megabytes < 3,
  };

  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
  const times: number[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      // A new tab in a profile of its own, so that nothing is cached.
      const tab = await browser.newPage({ offline: true });
      // The browser is still making that profile.
      await tab.waitForTimeout(1500);
      await tab.goto(pathToFileURL(file).href, { waitUntil: 'commit' });
      times.push(Number(await (await tab.waitForFunction(runShows)).jsonValue()) / 1000);
      await tab.close();
    }
  } finally {
    await browser.close();
  }
  const seconds = median(times);
  yield {
    work: "the paper's run, from opening its page",
    figure: duration(seconds),
    target: '< 1 s',
    met: seconds < 1,
  };
}
