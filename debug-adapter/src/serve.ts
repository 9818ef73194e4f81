// The adapter's Node entry: the only file of it that knows the disk.
import { fileIdentity, loadFile, nodeFiles, sourceUriOf, toPath, toUri } from '#language/node';
import { breakpointRequests } from './protocol/breakpoint-requests';
import { Connection } from './protocol/connection';
import { executionRequests } from './protocol/execution-requests';
import { inspectionRequests } from './protocol/inspection-requests';
import { Session } from './protocol/session';

/** Serves one debug session. The process exits when the client disconnects or closes `input`. */
export function serveDebugAdapter(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = new Connection();
  const session = new Session(connection, {
    ...nodeFiles(),
    loadFile,
    toUri,
    toPath,
    fileIdentity,
    sourceUriOf,
  });
  connection.handle(executionRequests(session, connection));
  connection.handle(breakpointRequests(session));
  connection.handle(inspectionRequests(session));
  connection.start(input, output);
}
