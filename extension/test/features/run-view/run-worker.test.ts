// These start the bundled worker, so the build must be current.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { toUri } from '#language/node';
import { RunWorker } from '#run-view/run-worker';
import { startRunThread } from '../../../src/features/run-view/run-thread';

const WORKER = join(import.meta.dirname, '../../../../dist/run-view.worker.cjs');
const COUNTER = 'module Counter { states s0; objects a, b; cells 1; s0 a ->min s0 b; cell 1: s0 a^3 }';
const folder = mkdtempSync(join(tmpdir(), 'run view é-'));
let runner;
afterEach(() => runner.dispose());
afterAll(() => rmSync(folder, { recursive: true }));

const untitled = (text, choice) => ({
  kind: 'file',
  uri: 'untitled:A',
  overlays: [{ uri: 'untitled:A', text }],
  ...choice,
});

function start(job) {
  const heard = [];
  runner = new RunWorker({
    start: startRunThread(WORKER),
    message: (message) => heard.push(message),
    crashed: (error, willRetry) => heard.push({ kind: 'crashed', message: error.message, willRetry }),
  });
  runner.open(job);
  const take = (kind) => {
    const index = heard.findIndex((message) => message.kind === kind);
    return index >= 0 && heard.splice(index, 1)[0];
  };
  const next = (kind) => vi.waitUntil(() => take(kind), { timeout: 30_000, interval: 10 });
  const ask = async (name, query) => {
    runner.send({ kind: 'question', id: 1, name, query });
    return (await next('answer')).answer;
  };
  return { next, ask };
}

const frame = (step, more) => ({ step, arrows: [], table: { filter: '', changesOnly: false }, ...more });

test('runs the chosen module of an untitled file, and sends its drawing once', async () => {
  const { next, ask } = start(
    untitled(`module First { states s0; cells 1 }\n${COUNTER}`, { module: 'Counter' }),
  );
  expect((await next('opened')).overview).toMatchObject({
    modules: ['First', 'Counter'],
    run: { module: 'Counter' },
  });
  const first = await ask('frame', frame(0));
  expect(first.drawing.cells).toHaveLength(1);
  expect((await ask('frame', frame(0, { has: first.drawingId }))).drawing).toBeUndefined();
});

test('a file with errors is refused, and the last run goes on answering', async () => {
  const { next, ask } = start(untitled(COUNTER));
  await next('opened');
  runner.open(untitled(COUNTER.replace('s0 b;', 's0 z;')));
  expect(await next('refused')).toMatchObject({ count: 1, problems: [{ source: { uri: 'untitled:A' } }] });
  expect(await ask('find', { text: '1' })).toEqual({ cell: '1' });
});

test('names every file that it read or missed, so that they can be watched', async () => {
  writeFileSync(
    join(folder, 'main.pmod'),
    'import "missing.pmod"\nmodule M { states s0; arcs from "net.csv" }',
  );
  writeFileSync(join(folder, 'net.csv'), '1,2\n');
  const uris = ['main.pmod', 'missing.pmod', 'net.csv'].map((name) => toUri(join(folder, name)));
  const { next } = start({ kind: 'file', uri: uris[0], overlays: [] });
  expect((await next('files')).uris.sort()).toEqual(uris);
  expect((await next('refused')).problems[0].message).toContain('missing.pmod');
});

test('a file without a module still has state diagrams', async () => {
  const { next, ask } = start(
    untitled('ruleset R { states s0, s1; s0 ->min s1 }\nruleset Big { states s0..s500 }'),
  );
  expect((await next('opened')).overview).toEqual({ modules: [], ruleSets: ['R', 'Big'] });
  expect((await ask('diagram', { ruleSet: 0, captions: 'labels' })).layout.edges).toHaveLength(1);
  expect((await ask('diagram', { ruleSet: 1, captions: 'labels' })).refusal).toContain('501 states');
});

test('a debug run is rebuilt from its module and its edits', async () => {
  const module = serialize((await loadText(COUNTER)).modules[0]).toString('base64');
  const edits = [{ at: { step: 1, index: 0 }, kind: 'count', cell: 0, name: 'a', subscripts: [], count: 9 }];
  const { next } = start({ kind: 'debug', module, edits });
  const opened = await next('opened');
  const { extent } =
    opened.progress.extent.outcome === 'running' ? (await next('progress')).progress : opened.progress;
  expect(extent).toEqual({ lastStep: 10, outcome: 'halted' });
});

test('a crashed worker is started again once, and after that on request', async () => {
  const { next, ask } = start(untitled(COUNTER));
  const crash = () => runner.send({ kind: 'question', id: 1, name: 'no such query' });
  await next('opened');
  crash();
  expect((await next('crashed')).willRetry).toBe(true);
  await next('opened');
  crash();
  expect((await next('crashed')).willRetry).toBe(false);
  runner.open(untitled(COUNTER));
  await next('opened');
  expect(await ask('find', { text: '1' })).toEqual({ cell: '1' });
});
