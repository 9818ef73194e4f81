// Follows a page of the manual from top to bottom, as a reader would, in a folder with the samples.
//
//   ```pmod                  a whole file, with no error and no warning
//   ```pmod expect=a,b       … with exactly these codes instead
//   ```LANGUAGE file=NAME    is saved under that name for later blocks
//   ```diff file=NAME        edits that file
//   ```sh [exit=N]           its pmod and node commands exit with 0, or the last one with N; they may use quotes
//   ```LANGUAGE output       what the sh block before it prints; `…` stands for anything
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { withWarnings } from '#language';
import { loadFile } from '#language/node';
import { scripts } from '../../../package.json';
import { runCommandLine } from './command-line';
import { applyDiff, blocksOf, commandsOf, matchesJson, matchesOutput, type Block } from './markdown';

const ATTRIBUTES = ['file', 'expect', 'exit', 'output'];

/** Says where the page and the product differ. */
export async function faultsOf(markdown: string, folder: string): Promise<string[]> {
  const run = new PageRun(folder);
  const faults = [];
  for (const block of blocksOf(markdown)) {
    try {
      await run.follow(block);
    } catch (error) {
      faults.push(`line ${block.line}: ${(error as Error).message}`);
    }
  }
  return faults;
}

class PageRun {
  private printed = '';

  constructor(private readonly folder: string) {}

  async follow(block: Block): Promise<void> {
    const { language, attributes, text } = block;
    const unknown = [...attributes.keys()].find((name) => !ATTRIBUTES.includes(name));
    if (unknown) throw new Error(`unknown attribute "${unknown}"`);
    if (attributes.has('output')) this.compareOutput(block);
    else if (language === 'sh') this.runScript(block);
    else if (['bash', 'shell', 'console'].includes(language)) throw new Error('commands go in sh blocks');
    else if (language === 'pmod' || attributes.has('file')) {
      const path = join(this.folder, attributes.get('file') ?? `line-${block.line}.pmod`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, language === 'diff' ? applyDiff(readFileSync(path, 'utf8'), text) : text);
      if (path.endsWith('.pmod')) await checkFile(path, attributes.get('expect')?.split(',') ?? []);
    }
  }

  private runScript({ text, attributes }: Block): void {
    this.printed = '';
    const commands = commandsOf(text);
    for (const [index, command] of commands.entries()) {
      const exitCode = index === commands.length - 1 ? Number(attributes.get('exit') ?? 0) : 0;
      if (/^(pmod|node) /.test(command)) this.runCommand(command, exitCode);
      else checkSetupCommand(command);
    }
  }

  private runCommand(command: string, exitCode: number): void {
    const { status, printed } = runCommandLine(command, this.folder);
    this.printed += printed;
    if (status !== exitCode)
      throw new Error(`"${command}" exits with ${status}, not ${exitCode}:\n${printed}`);
  }

  private compareOutput({ language, text }: Block): void {
    if (matchesOutput(this.printed, text) || (language === 'json' && matchesJson(this.printed, text))) return;
    throw new Error(`the output is:\n${this.printed}`);
  }
}

async function checkFile(path: string, expected: string[]): Promise<void> {
  const found = withWarnings(await loadFile(path)).diagnostics.filter(
    ({ code, severity }) => severity !== 'hint' || expected.includes(code),
  );
  if (isDeepStrictEqual(new Set(found.map(({ code }) => code)), new Set(expected))) return;
  const described = found.map(({ code, message }) => `${code} (${message})`);
  throw new Error(`expected ${expected.join(', ') || 'nothing'}, found ${described.join(', ') || 'nothing'}`);
}

/** These install or test the project, so CI runs them and this test cannot. */
function checkSetupCommand(command: string): void {
  if (!/^(npm|npx|git|cd|code) /.test(command))
    throw new Error(`"${command}" is not a command that is tested`);
  const script = /^npm run ([\w:]+)/.exec(command)?.[1];
  if (script && !Object.hasOwn(scripts, script)) throw new Error(`there is no script "${script}"`);
}
