import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { root } from '../support.js';

/** Longer than any one test may take. */
const SILENCE_LIMIT_MS = 240_000;

/** In place of a case's name, when VS Code itself fails. */
export const WHOLE_SUITE = 'the suite';

/** Follows the report that the running suite writes, and gives the names of the cases that failed. */
export async function printResults(running, { report, suite }) {
  const results = [];
  let linesRead = 0;
  let lastNews = Date.now();
  const print = (result) => {
    const { name, failure, ms } = result;
    console.log(`${failure ? 'FAIL' : 'ok  '} ${name}${ms ? ` (${(ms / 1000).toFixed(1)} s)` : ''}`);
    if (failure) console.log(withSourcePlaces(failure, suite).replace(/^/gm, '       '));
    results.push(result);
    lastNews = Date.now();
  };
  const printNews = () => {
    const lines = readFileSync(report, 'utf8').split('\n').slice(linesRead, -1);
    linesRead += lines.length;
    for (const entry of lines.map((line) => JSON.parse(line))) {
      if ('logged' in entry) console.log(entry.logged);
      else print(entry);
    }
  };
  let timer;
  const silence = new Promise((_, reject) => {
    timer = setInterval(() => {
      printNews();
      if (Date.now() - lastNews > SILENCE_LIMIT_MS) reject(new Error('VS Code stopped answering.'));
    }, 200);
  });
  const error = await Promise.race([running, silence]).catch((reason) => reason);
  clearInterval(timer);
  printNews();
  if (error || results.length === 0) print({ name: WHOLE_SUITE, failure: error?.message ?? 'No test ran.' });
  const failed = results.filter(({ failure }) => failure).map(({ name }) => name);
  if (failed.length > 0) console.log("Screenshots of failures, and VS Code's log, are in .vscode-test/");
  console.log(`${results.length - failed.length} passed, ${failed.length} failed`);
  return failed;
}

/** Makes a stack trace name the case files and not their bundle. */
function withSourcePlaces(stack, suite) {
  const map = new SourceMap(JSON.parse(readFileSync(`${suite}.map`, 'utf8')));
  return stack.replace(/[^\s(]*suite\.cjs:(\d+):(\d+)/g, (place, line, column) => {
    const { originalSource, originalLine } = map.findEntry(line - 1, column - 1);
    if (!originalSource) return place;
    return `${relative(root, resolve(dirname(suite), originalSource))}:${originalLine + 1}`;
  });
}
