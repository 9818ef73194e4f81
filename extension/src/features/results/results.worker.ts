// Lists one module's results, or finds a shortest run to one, on threads of its own.
import { parentPort, workerData } from 'node:worker_threads';
import { importPathsFor } from '#api/node/importing-text';
import { startPool } from '#api/node/pool';
import type { RunFile } from '#api/node/save-run';
import { reachText } from '#api/results/report';
import { resultsOf } from '#api/results/results';
import type { VerifyProgress } from '#api/shapes/verify';
import type { Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { resultText } from '#engine/verify/counterexample/not-confluent';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import type { ListingRequest } from '#engine/verify/explore/listing';
import type { SystemResults } from '#engine/verify/results';
import type { ScriptedRun } from '#engine/verify/runs/replay';
import { counted } from '#engine/text/words';
import { errorsOf, fileNameOf, selectModule, urisOf } from '#language';
import type { Loaded } from '#language';
import { loadFile, sourceUriOf } from '#language/node';
import type { Answer, FromWorker, ResultsJob, Row } from './protocol';

const MAX_ROWS = 1000;
/** A generator has no last result, so the first ones come from a search of so many configurations. */
const FIRST_LOOK = 2000;

const { uri, module: name, overlays, wanted } = workerData as ResultsJob;
const send = (message: FromWorker): void => parentPort?.postMessage(message);
const stop = new AbortController();
parentPort?.once('message', () => stop.abort());

void search().then(send, (error: unknown) => {
  if (!(error instanceof UserError)) throw error;
  send({ kind: 'refused', message: error.message });
});

async function search(): Promise<Answer> {
  const loaded = await loadFile(uri, { overlays });
  send({ kind: 'files', uris: urisOf(loaded) });
  const error = errorsOf(loaded).at(0);
  if (error) {
    const { uri, start } = error.source;
    throw new UserError(
      `There is an error in ${fileNameOf(uri)}, at line ${start.line + 1}: ${error.message}`,
    );
  }
  const module = selectModule(loaded, name);
  let found = await list(module, wanted ? { wanted: wanted.value } : { maxConfigurations: FIRST_LOOK });
  const first = found.cases.at(0);
  if (first?.cut === 'configurations') found = await list(module, {}, first.results.slice(0, MAX_ROWS));
  const { results = [], cut = found.limit, error: fault, run } = found.cases.at(0) ?? {};
  const table = {
    module: module.name,
    rows: results.slice(0, MAX_ROWS),
    count: results.length,
    reach: reachText(found),
    isComplete: !cut,
    error: fault?.message,
  };
  return { kind: 'found', table, file: run && wanted && fileOf(loaded, module, run, wanted) };
}

/** `rows` are shown meanwhile. */
async function list(module: Module, request: Partial<ListingRequest>, rows?: Row[]): Promise<SystemResults> {
  const onProgress = ({ message }: VerifyProgress): void => send({ kind: 'progress', text: message, rows });
  const options = { maxSteps: wanted?.steps, signal: stop.signal, onProgress };
  for await (const found of resultsOf([module], options, startPool, request)) return found;
  throw new Error(`Nothing came of ${module.name}.`);
}

/** It claims nothing, so that no property stops the run on its way. */
function fileOf(
  loaded: Loaded,
  module: Module,
  { script, steps }: ScriptedRun,
  { value, folder }: NonNullable<ResultsJob['wanted']>,
): RunFile {
  const saved = overlays.some((overlay) => sourceUriOf(loaded, overlay.uri)) ? [] : loaded.files;
  const message = `After ${counted(steps, 'step')}, it has the result ${resultText(value)}.`;
  const text = counterexampleSource(
    { ...module, properties: [], confluent: undefined },
    { step: steps, message, cells: [], script, isEndless: false },
    importPathsFor(module, folder, saved),
    'Result',
  );
  return { folder, stem: `${module.name}-result`, text };
}
