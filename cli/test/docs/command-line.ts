// Runs a `pmod` or `node` command of the manual without a shell. It knows quotes and a comment.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, folderWith } from '../support/pmod';

const WORD = /#.*|(?:"[^"$`]*"|'[^']*'|[^\s"'|&;<>$`\\()])+|\S/g;

/** `printed` has both streams, in the order in which a terminal would show them. */
export function runCommandLine(line: string, cwd: string): { status: number | null; printed: string } {
  const words = (line.match(WORD) ?? []).filter((word) => !word.startsWith('#'));
  const special = words.find((word) => /^["'|&;<>$`\\()]$/.test(word));
  if (special) throw new Error(`"${line}" needs a shell for "${special}"`);
  const log = join(folderWith(), 'terminal');
  const terminal = openSync(log, 'w');
  const program = words[0] === 'pmod' ? [COMMAND] : [];
  const { status, error } = spawnSync(process.execPath, [...program, ...words.slice(1).map(unquoted)], {
    cwd,
    stdio: ['ignore', terminal, terminal],
    env: { ...process.env, FORCE_COLOR: '0' },
    timeout: 100_000,
  });
  closeSync(terminal);
  if (error) throw error;
  return { status, printed: readFileSync(log, 'utf8') };
}

function unquoted(word: string): string {
  return word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');
}
