import { once } from 'node:events';

/** Writes a result, and waits while a slow reader catches up, so that a long trace never piles up in memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export const printJson = (value: unknown): Promise<void> => print(`${JSON.stringify(value)}\n`);

/** Writes one line that is not a result. */
export function tell(line: string): void {
  process.stderr.write(`${line}\n`);
}
