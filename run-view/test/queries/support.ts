import { join } from 'node:path';
import { expect } from 'vitest';
import { History } from '#engine/history/history';
import { Topology } from '#engine/model/topology';
import { multisetText } from '#engine/notation/paper';
import { RunBrowser } from '#run-view/queries/run-browser';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { loadFile } from '#language/node';

export const ALL = { filter: '', changesOnly: false };

export async function moduleOf(body) {
  const loaded = await loadText(`module M {\n${body}\n}`);
  expect(errorsOf(loaded)).toEqual([]);
  return loaded.modules[0];
}

export async function paperExample() {
  return (await loadFile(join(import.meta.dirname, '../../../samples/disjoint-paths/edge.pmod'))).modules[0];
}

export function settle(browser) {
  while (browser.isBusy) browser.proceed(1000);
  return browser;
}

export function browse(module, { maxSteps, ...options } = {}) {
  return settle(new RunBrowser(new History(module, options), maxSteps));
}

export function frameAt(browser, step, query = {}) {
  return browser.frame({ step, arrows: [], table: ALL, ...query });
}

export function topologyOf(cells, arcs = []) {
  return Topology.of({ cells, arcs: Int32Array.from(arcs.flat()) });
}

export const textOf = ({ items }) => multisetText(items);
