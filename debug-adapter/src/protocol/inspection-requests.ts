import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '#engine/model/user-error';
import { completionsFor } from '../inspection/completions';
import { answer } from '../inspection/console';
import { hoverAt } from '../inspection/hover';
import type { Item } from '../inspection/item';
import { inlineText } from '../inspection/rules';
import { scopesOf } from '../inspection/scopes';
import { alternativesOf, assignTo, pickChoice } from '../inspection/what-if';
import { subjectSource } from '../launch/expressions';
import type { ExceptionKind } from '../launch/stop';
import type { Handlers } from './connection';
import type { ArgumentsOf, BodyOf } from './custom';
import type { Session } from './session';

const FAULTS: Readonly<Record<ExceptionKind, string>> = {
  property: 'A property fails',
  dropped: 'A message is dropped',
  choice: 'A choice is made',
  delivery: 'Packets are delivered',
  crash: 'A cell crashes',
  error: 'The run cannot go on',
};
const READ_ONLY = { attributes: ['readOnly'] };

/** The requests that look at a stopped run, or change it where it stands. */
export function inspectionRequests(session: Session): Handlers {
  const { references } = session;
  const variableOf = (item: Item): DebugProtocol.Variable & { __vscodeVariableMenuContext?: string } => ({
    name: item.name,
    value: item.value,
    ...references.to(item),
    evaluateName: item.subject && subjectSource(session.run.program, item.subject),
    presentationHint: item.assign ? undefined : READ_ONLY,
    __vscodeVariableMenuContext: item.subject?.kind === 'count' ? 'object' : undefined,
  });
  return {
    async stackTrace({ startFrame = 0, levels }: DebugProtocol.StackTraceArguments) {
      await session.readSources();
      const frames = session.stackTrace();
      return {
        stackFrames: frames.slice(startFrame, levels ? startFrame + levels : undefined),
        totalFrames: frames.length,
      };
    },
    scopes: ({ frameId }: DebugProtocol.ScopesArguments) => ({
      scopes: scopesOf(session.run, session.frame(frameId)).map((scope): DebugProtocol.Scope => ({
        name: scope.name,
        expensive: scope.isLarge ?? false,
        ...references.to(scope),
      })),
    }),
    variables({ variablesReference, filter, start, count }: DebugProtocol.VariablesArguments) {
      if (session.run.isRunning) return { variables: [] };
      return { variables: references.open(variablesReference, filter, start, count).map(variableOf) };
    },
    setVariable({ variablesReference, name, value }: DebugProtocol.SetVariableArguments) {
      session.run.requireStopped();
      const item = references.find(variablesReference, name);
      if (!item?.assign)
        throw new UserError("Only a state, an object's count or a rule's variable can be set.");
      return { value: item.assign(value) };
    },
    setExpression: ({ expression, value, frameId }: DebugProtocol.SetExpressionArguments) => ({
      value: assignTo(session.run, expression, value, session.frame(frameId)),
    }),
    async evaluate({ expression, frameId, context, source, line, column }: DebugProtocol.EvaluateArguments) {
      const { run, coordinates } = session;
      const frame = session.frame(frameId);
      const place =
        context === 'hover' &&
        source &&
        line !== undefined &&
        coordinates.placeOf(run.program, source, line, column);
      const text = (place && hoverAt(run.program, place, frame)?.expression) || expression;
      const item = await answer(run, text, frame, context === 'repl' || context === undefined);
      return {
        result: item.value,
        ...references.to(item),
        presentationHint: item.subject ? undefined : READ_ONLY,
      };
    },
    completions({ text, column, line, frameId }: DebugProtocol.CompletionsArguments) {
      const { run, coordinates } = session;
      const whole = text.split('\n').at(coordinates.lineOf(line)) ?? text;
      const typed = whole.slice(0, coordinates.characterOf(column));
      const { length, completions } = completionsFor(
        run.program,
        run.isRunning ? {} : session.frame(frameId),
        typed,
      );
      const start = coordinates.completionStart(typed.length - length);
      return {
        targets: completions.map(({ label, kind, detail }) => ({ label, type: kind, detail, start, length })),
      };
    },
    exceptionInfo(): DebugProtocol.ExceptionInfoResponse['body'] {
      const { fault, text } = session.stoppedRun.stop;
      if (!fault) throw new UserError('The run has not stopped at an exception.');
      return { exceptionId: FAULTS[fault], description: text, breakMode: 'always' };
    },
    source({ source }: DebugProtocol.SourceArguments) {
      const { program } = session.run;
      const content = program.loaded.sources.get(program.sources.uriOf(source?.path ?? ''));
      if (content === undefined) throw new UserError('That file is not part of the run.');
      return { content };
    },
    'pmod/alternatives': (): BodyOf<'pmod/alternatives'> => ({
      alternatives: alternativesOf(session.stoppedRun),
    }),
    'pmod/pickInstance'({ bindings }: ArgumentsOf<'pmod/pickInstance'>): undefined {
      pickChoice(session.stoppedRun, bindings);
    },
    'pmod/inlineValue'({ uri, frameId }: ArgumentsOf<'pmod/inlineValue'>): BodyOf<'pmod/inlineValue'> {
      const { application, source } = session.frame(frameId);
      const { program } = session.run;
      const isElsewhere = uri !== undefined && program.sources.uriOf(uri) !== source?.uri;
      if (!application || !source || isElsewhere || program.sources.isChanged(source)) return {};
      return { text: inlineText(program, application), source: program.sources.presentSpan(source) };
    },
    'pmod/hover'({ uri, position, frameId }: ArgumentsOf<'pmod/hover'>): BodyOf<'pmod/hover'> {
      const { program } = session.run;
      const { expression, source } =
        hoverAt(program, { uri: program.sources.uriOf(uri), ...position }, session.frame(frameId)) ?? {};
      return { expression, source: source && program.sources.presentSpan(source) };
    },
  };
}
