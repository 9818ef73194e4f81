#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { UserError } from '#engine/model/user-error';
import { description, version } from '../../package.json';
import { EXIT, WrongCall } from './support/exit';
import { tell } from './support/output';

const COMMANDS = ['run', 'check', 'verify', 'paths', 'format', 'export', 'import', 'init', 'lsp', 'dap'];

async function main(): Promise<void> {
  const program = new Command('pmod').description(description).version(version).exitOverride();
  const [called] = process.argv.slice(2);
  for (const name of COMMANDS.includes(called) ? [called] : COMMANDS) {
    const { command } = (await import(`./commands/${name}.ts`)) as { command: Command };
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
    return;
  }
  if (!(error instanceof UserError || error instanceof WrongCall)) throw error;
  tell(`error: ${error.message}`);
  process.exitCode = error instanceof WrongCall ? EXIT.wrongCall : EXIT.failed;
});
