import { appendFileSync } from 'node:fs';
import { format } from 'node:util';
import { settings } from './settings';

/** Hands a line to the launcher, which prints it at once. */
export function report(entry: { name: string; failure?: string; ms: number } | { logged: string }): void {
  appendFileSync(settings.report, `${JSON.stringify(entry)}\n`);
}

/** Stands in for `console.log` in cases, whose words would be lost among VS Code's own. */
function log(...words: unknown[]): void {
  report({ logged: format(...words) });
}
export { log as 'console.log' };
