// The adapter's Node entry: the only file of it that knows the disk.
import { unwatchFile, watchFile } from 'node:fs';
import { fileIdentity, loadFile, nodeFiles, toPath, toUri } from '#language/node';
import { breakpointRequests } from './protocol/breakpoint-requests';
import { Connection } from './protocol/connection';
import { executionRequests } from './protocol/execution-requests';
import { inspectionRequests } from './protocol/inspection-requests';
import { Session } from './protocol/session';

const POLL_MS = 250;

/** Polling outlasts an editor that saves by replacing the file, and works on network drives. */
function watch(uri: string, changed: () => void): () => void {
  watchFile(toPath(uri), { persistent: false, interval: POLL_MS }, changed);
  // Node takes its first look in the background, and never tells of a change from before that.
  const firstLook = setTimeout(changed, POLL_MS).unref();
  return () => {
    clearTimeout(firstLook);
    unwatchFile(toPath(uri), changed);
  };
}

/** Serves one debug session. The process exits when the client disconnects or closes `input`. */
export function serveDebugAdapter(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = new Connection();
  const session = new Session(connection, {
    ...nodeFiles(),
    loadFile,
    toUri,
    toPath,
    fileIdentity,
    watch,
  });
  connection.handle(executionRequests(session, connection));
  connection.handle(breakpointRequests(session));
  connection.handle(inspectionRequests(session));
  connection.start(input, output);
}
