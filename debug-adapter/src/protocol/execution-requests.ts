import { serialize } from 'node:v8';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '#engine/model/user-error';
import { goToOrigin } from '../inspection/console';
import type { LaunchOptions } from '../launch/launched-module';
import { ADAPTER_CAPABILITIES } from './capabilities';
import type { Connection, Handlers } from './connection';
import type { ArgumentsOf, BodyOf, RunDescription } from './custom';
import { THREAD_ID } from './session';
import type { Session } from './session';

/** The requests that start, move and end a run. */
export function executionRequests(session: Session, connection: Connection): Handlers {
  return {
    initialize(args: DebugProtocol.InitializeRequestArguments) {
      session.initialize(args);
      return ADAPTER_CAPABILITIES;
    },
    launch: (args: LaunchOptions) => session.launch(checked(args)),
    configurationDone: () => session.configured(),
    restart({ arguments: latest }: { arguments?: LaunchOptions }) {
      const { options } = session.run.program;
      return session.restart(checked(latest?.program ? { noDebug: options.noDebug, ...latest } : options));
    },
    terminate: () => session.terminate(),
    async disconnect() {
      await session.launched?.abandon();
      connection.shutdown();
    },
    threads: () => ({
      threads: [{ id: THREAD_ID, name: session.launched?.program.module.name ?? 'P module' }],
    }),
    continue() {
      session.run.resume();
      return { allThreadsContinued: true };
    },
    next: ({ granularity }: DebugProtocol.NextArguments) =>
      session.run.stepForward(granularity === 'instruction' ? 'application' : 'step'),
    stepIn: () => session.run.stepForward('application'),
    stepOut: () => session.run.stepForward('step'),
    stepBack: ({ granularity }: DebugProtocol.StepBackArguments) =>
      session.run.stepBack(granularity === 'instruction' ? 'application' : undefined),
    reverseContinue: () => session.run.reverse(),
    pause: () => session.run.pause(),
    'pmod/goToStep'({ step }: ArgumentsOf<'pmod/goToStep'>) {
      if (!isWholeNumber(step)) throw new UserError('A step is a whole number, from 0.');
      return session.run.goToStep(step);
    },
    'pmod/whereFrom': ({ expression, frameId }: ArgumentsOf<'pmod/whereFrom'>) =>
      goToOrigin(session.run, expression, session.frame(frameId)),
    async 'pmod/textChanged'({ uri, text }: ArgumentsOf<'pmod/textChanged'>) {
      const { program } = session.run;
      await program.sources.change(program.sources.uriOf(uri), text);
      session.textChanged();
    },
    'pmod/followFrame': ({ uri }: ArgumentsOf<'pmod/followFrame'>): BodyOf<'pmod/followFrame'> => ({
      line: session.followFrame(session.run.program.sources.uriOf(uri)),
    }),
    'pmod/locate'({ source }: ArgumentsOf<'pmod/locate'>): BodyOf<'pmod/locate'> {
      const { sources } = session.run.program;
      return sources.isChanged(source) ? {} : { source: sources.presentSpan(source) };
    },
    'pmod/describeRun'(): RunDescription {
      const { loaded, module, options, history } = session.run.program;
      return {
        uri: loaded.uri,
        name: module.name,
        module: serialize(module).toString('base64'),
        seed: options.seed,
        maxSteps: options.maxSteps,
        edits: history.edits,
        position: session.position,
      };
    },
  };
}

const isWholeNumber = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function checked(options: Partial<LaunchOptions>): LaunchOptions {
  const { program, module, stopOnEntry, overlays = [] } = options;
  const refuse = (name: string, what: string): never => {
    throw new UserError(`The launch option '${name}' must be ${what}.`);
  };
  if (typeof program !== 'string' || program === '') return refuse('program', 'the path of a .pmod file');
  if (module !== undefined && typeof module !== 'string') refuse('module', 'the name of a module');
  if (![undefined, true, false, 'auto'].includes(stopOnEntry)) refuse('stopOnEntry', "true, false or 'auto'");
  for (const name of ['noDebug', 'customEvents', 'runToProperty'] as const)
    if (![undefined, true, false].includes(options[name])) refuse(name, 'true or false');
  const isOverlay = ({ uri, text }: { uri?: unknown; text?: unknown } = {}): boolean =>
    typeof uri === 'string' && typeof text === 'string';
  if (!Array.isArray(overlays) || !overlays.every(isOverlay))
    refuse('overlays', "a list of objects with a 'uri' and a 'text'");
  for (const name of ['seed', 'maxSteps'] as const)
    if (options[name] !== undefined && !isWholeNumber(options[name])) refuse(name, 'a whole number, from 0');
  return { ...options, program };
}
