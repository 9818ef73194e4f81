import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { CancellationError, type CancellationToken } from 'vscode';
import { isCrash, withoutElectronLog } from './child-process-output';
import type { Host } from './services';

export interface StartOptions {
  readonly cwd?: string;
  readonly token?: CancellationToken;
}

export interface CommandResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

const running = new Set<ChildProcessWithoutNullStreams>();

/**
 * `pmod ARGS` on VS Code's own Node, so that users need none. `env` is to be added to the inherited one, which on
 * Windows names the network hosts that may be read. Without ELECTRON_NO_ASAR, a folder `x.asar` is taken for an archive.
 */
export function commandLine(
  { commandPath }: Pick<Host, 'commandPath'>,
  args: readonly string[],
): { command: string; args: string[]; env: Record<string, string> } {
  const env = { ELECTRON_RUN_AS_NODE: '1', ELECTRON_NO_ASAR: '1' };
  return { command: process.execPath, args: [commandPath, ...args], env };
}

/** Starts `pmod ARGS`. It is killed on cancellation, and when the extension ends. */
function startCommand(
  host: Pick<Host, 'commandPath'>,
  args: readonly string[],
  { cwd, token }: StartOptions = {},
): ChildProcessWithoutNullStreams {
  const line = commandLine(host, args);
  const child = spawn(line.command, line.args, {
    cwd,
    env: { ...process.env, ...line.env },
    windowsHide: true,
  });
  const cancellation = token?.onCancellationRequested(() => child.kill());
  running.add(child);
  child.once('close', () => {
    running.delete(child);
    cancellation?.dispose();
  });
  // A command may end without reading its input; how it ended says why.
  child.stdin.on('error', () => undefined);
  return child;
}

/** Runs `pmod ARGS` to its end. Rejects when it is cancelled, killed or cannot start. */
export async function runCommand(
  host: Pick<Host, 'commandPath'>,
  args: readonly string[],
  options: StartOptions & { readonly input?: string | Uint8Array } = {},
): Promise<CommandResult> {
  const child = startCommand(host, args, options);
  child.stdin.end(options.input);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (options.token?.isCancellationRequested) throw new CancellationError();
  const { exitCode, signalCode } = child;
  if (exitCode === null || isCrash(exitCode)) {
    const ending = signalCode ?? `exit code ${exitCode}`;
    throw new Error(`"pmod ${args[0]}" stopped unexpectedly (${ending}).`, { cause: stderr });
  }
  return { exitCode, stdout, stderr: withoutElectronLog(stderr) };
}

export function stopCommands(): void {
  for (const child of running) child.kill();
}
