import { placeOf } from '#formats/graphs/fault';
import type { Graph } from '#engine/model/graph';
import { readGraph } from '#formats/graphs/read';
import type { ReadOptions } from '#formats/graphs/read';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { nodeFiles, toUri } from '#language/node';
import { tell } from '../support/output';

/** Reads a graph file, or standard input for `-`, and tells its faults. */
export async function loadGraph(
  file: string,
  name: string,
  options: ReadOptions,
): Promise<{ graph: Graph; notes: readonly string[]; mergeNote?: string }> {
  const result = await readGraph(await contentOf(file), name, { ...options, commandLine: true });
  const { structure, problems, notes, mergeNote } = result;
  if (structure) return { graph: { ...result, structure }, notes, mergeNote };
  const [last, ...earlier] = problems
    .map((problem) => `${placeOf(name, problem)}: ${problem.message}`)
    .reverse();
  for (const problem of earlier.reverse()) tell(`error: ${problem}`);
  throw new UserError(last);
}

async function contentOf(file: string): Promise<Uint8Array | string> {
  if (file === '-') return standardInput();
  try {
    const uri = toUri(file);
    return await nodeFiles([], uri).read(uri, LIMITS.graphFileBytes);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`Cannot read '${file}': ${error.message}.`) : error;
  }
}

/** Stops just past the limit, which the reader then refuses. */
async function standardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > LIMITS.graphFileBytes) break;
  }
  return Buffer.concat(chunks);
}
