import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const COMMAND = join(ROOT, 'dist/pmod.cjs');

export interface Row {
  readonly work: string;
  readonly figure: string;
  readonly target: string;
  readonly met: boolean;
}

export type Group = () => AsyncIterable<Row> | Iterable<Row>;

let scratch: string | undefined;

export function scratchPath(name: string): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), 'pmod-bench-')));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(scratch, name);
}

export function scratchFile(name: string, text: string): string {
  writeFileSync(scratchPath(name), text);
  return scratchPath(name);
}

export const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median of each measure. They take turns, so that a busy spell on the machine hits them alike. */
export function medians(rounds: number, ...measures: (() => number)[]): number[] {
  const samples = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => median(samples.map((round) => round[index])));
}

export function node(
  args: readonly string[],
  expectedStatus = 0,
): { seconds: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== expectedStatus) throw new Error(`node ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export async function secondsFor(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

const PEAK_PROBE =
  "process.on('exit', () => require('fs').writeFileSync(process.env.PEAK_FILE, `${process.resourceUsage().maxRSS}`));";

/** Node options that make a process leave its peak memory, in kB, in the file. */
export function peakProbe(): { options: string[]; file: string } {
  const file = scratchPath('peak.txt');
  process.env.PEAK_FILE = file;
  return { options: ['--require', scratchFile('peak.cjs', PEAK_PROBE)], file };
}

export const ratio = (value: number): string => `${value.toFixed(2)}×`;
export const duration = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;
