import { Command, CommanderError } from 'commander';
import { UserError } from '#engine/model/user-error';
import { description, version } from '../../package.json';
import { placeText } from './support/diagnostics';
import { EXIT, WrongCall } from './support/exit';
import { tell } from './support/output';

const COMMANDS = ['run', 'check', 'verify', 'paths', 'format', 'export', 'import', 'init', 'lsp', 'dap'];

async function main(): Promise<void> {
  const program = new Command('pmod').description(description).version(version).exitOverride();
  program.configureOutput({ outputError: (text) => tell(text.trim().replaceAll('\n', ' ')) });
  const [called] = process.argv.slice(2);
  for (const name of COMMANDS.includes(called) ? [called] : COMMANDS) {
    const { command } = (await import(`./commands/${name}.ts`)) as { command: Command };
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
  } else if (error instanceof UserError || error instanceof WrongCall) {
    const place = error instanceof UserError && error.source ? `${placeText(error.source)}: ` : '';
    tell(`${place}error: ${error.message}`);
    process.exitCode = error instanceof WrongCall ? EXIT.wrongCall : EXIT.failed;
  } else {
    tell(
      `error: pmod itself has a fault: ${error instanceof Error ? error.message : String(error)} (PMOD_DEBUG=1 shows where)`,
    );
    if (process.env.PMOD_DEBUG) console.error(error);
    process.exitCode = EXIT.failed;
  }
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough, which is no failure.
  if (error.code === 'EPIPE') tell('The output was closed before its end.');
  else fail(new UserError(`The output cannot be written: ${error.message}.`));
  process.exit();
});
process.stderr.on('error', () => undefined);
main().catch(fail);
