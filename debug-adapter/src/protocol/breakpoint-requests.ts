import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '#engine/model/user-error';
import { dataBreakpoint } from '../breakpoints/data';
import { filterBinder } from '../breakpoints/filters';
import { followLines, lineBreakpoint } from '../breakpoints/lines';
import { namedBreakpoint } from '../breakpoints/names';
import type { BindBreakpoints } from '../breakpoints/table';
import { compileIn, subjectIn, subjectSource } from '../launch/expressions';
import type { Handlers } from './connection';
import { FILTERS } from './session';
import type { Session } from './session';

export function breakpointRequests(session: Session): Handlers {
  const set = (group: string, binders: BindBreakpoints[]): { breakpoints: DebugProtocol.Breakpoint[] } => {
    const bindings = session.table.set(group, binders);
    session.launched?.breakpointsChanged();
    return { breakpoints: bindings.map((binding) => session.breakpointOf(binding)) };
  };
  return {
    async setBreakpoints({
      source,
      breakpoints,
      lines = [],
      sourceModified,
    }: DebugProtocol.SetBreakpointsArguments) {
      const { coordinates, launched } = session;
      const { path = '' } = source;
      const requests = breakpoints ?? lines.map((line) => ({ line }));
      if (requests.length > 0) coordinates.noteSpelling(path);
      const uri = launched ? launched.program.sources.uriOf(path) : path;
      await session.readSources(sourceModified ? uri : undefined);
      const follow = followLines(launched?.program, uri);
      const binder =
        (request: DebugProtocol.SourceBreakpoint): BindBreakpoints =>
        (program) => {
          const place = coordinates.placeOf(program, source, request.line, request.column);
          const bound = lineBreakpoint(program, follow(program, place), request);
          return { breakpoints: [bound.breakpoint], source: bound.source };
        };
      return set(`file ${session.files.fileIdentity(path)}`, requests.map(binder));
    },
    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      set(
        'names',
        breakpoints.map((request) => (program) => ({
          breakpoints: [namedBreakpoint(program, request.name, request)],
        })),
      ),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      set(
        'data',
        breakpoints.map((request) => (program) => ({
          breakpoints: [dataBreakpoint(program, request.dataId, request)],
        })),
      ),
    setExceptionBreakpoints: ({
      filters = [],
      filterOptions = [],
    }: DebugProtocol.SetExceptionBreakpointsArguments) =>
      set(FILTERS, [
        ...filters.map((filter) => filterBinder(filter, {})),
        ...filterOptions.map(({ filterId, condition }) => filterBinder(filterId, { condition })),
      ]),
    dataBreakpointInfo(
      args: DebugProtocol.DataBreakpointInfoArguments,
    ): DebugProtocol.DataBreakpointInfoResponse['body'] {
      try {
        const dataId = dataIdOf(session, args);
        return { dataId, description: dataId, accessTypes: ['write'], canPersist: true };
      } catch (error) {
        if (error instanceof UserError) return { dataId: null, description: error.message };
        throw error;
      }
    },
  };
}

/** A data breakpoint's ID is the expression that it watches. */
function dataIdOf(
  session: Session,
  { variablesReference, name, frameId }: DebugProtocol.DataBreakpointInfoArguments,
): string {
  const { program } = session.run;
  const subject = variablesReference
    ? session.references.find(variablesReference, name)?.subject
    : subjectIn(program, session.frame(frameId), name);
  if (subject) return subjectSource(program, subject);
  if (variablesReference)
    throw new UserError("A data breakpoint goes on a cell's state or on an object's count.");
  compileIn(program, {}, name);
  return name;
}
