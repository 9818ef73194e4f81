import { deserialize } from 'node:v8';
import { History } from '#engine/history/history';
import { ruleSetsOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { compareNaturally } from '#engine/text/natural-order';
import { packModel } from '../../../host/run-snapshot';
import type { RunSnapshot } from '../../../host/run-snapshot';
import { RunBrowser } from '#run-view/queries/run-browser';
import type { RunViewJob, Overview, RunProblem, QueryRefusal } from '#run-view/protocol';

const MAX_PROBLEMS = 20;

/** What a worker answers questions about. */
export interface OpenedRun {
  readonly overview: Overview;
  readonly ruleSets: readonly RuleSet[];
  readonly browser?: RunBrowser;
  readonly snapshot: RunSnapshot;
}

interface Contents {
  readonly modules: readonly Module[];
  readonly ruleSets: readonly RuleSet[];
  readonly errors: readonly RunProblem[];
}

/** What a run was read from. */
export interface ReadFiles {
  /** Of every file that was read or looked for. */
  uris: string[];
  texts: [uri: string, text: string][];
}

/** Fills in `files`, also if the run is refused. */
export async function open(job: RunViewJob, files: ReadFiles): Promise<OpenedRun | QueryRefusal> {
  try {
    const contents = await contentsOf(job, files);
    return contents.errors.length > 0 ? refusal(contents.errors) : subjectOf(job, contents);
  } catch (error) {
    if (error instanceof UserError) return refusal([error]);
    throw error;
  }
}

function refusal(errors: readonly RunProblem[]): QueryRefusal {
  const problems = errors.slice(0, MAX_PROBLEMS).map(({ message, source }) => ({ message, source }));
  return { kind: 'refused', problems, count: errors.length };
}

async function contentsOf(job: RunViewJob, files: ReadFiles): Promise<Contents> {
  if (job.kind === 'debug')
    return { modules: [deserialize(Buffer.from(job.module, 'base64'))], ruleSets: [], errors: [] };
  // Every what-if edit starts a worker, which then has no need to build the parser.
  const { errorsOf, load } = await import('#language');
  const { nodeFiles } = await import('#language/node');
  const access = nodeFiles(job.overlays);
  const read = (uri: string, maxBytes: number) => {
    files.uris.push(uri);
    return access.read(uri, maxBytes);
  };
  const loaded = await load(job.uri, { ...access, read }, { warnings: false });
  files.texts = [...loaded.sources];
  return { modules: loaded.modules, ruleSets: loaded.ruleSets, errors: errorsOf(loaded) };
}

function subjectOf(job: RunViewJob, { modules, ruleSets: declared }: Contents): OpenedRun {
  // The chosen module may have been renamed or deleted since.
  const module = modules.find(({ name }) => name === job.module) ?? modules.at(0);
  const used = module ? ruleSetsOf(module) : [];
  const ruleSets = [...new Set([...used, ...declared])];
  if (ruleSets.length === 0) throw new UserError('The file has no module to run and no rule set to draw.');
  const names = { modules: modules.map(({ name }) => name), ruleSets: ruleSets.map(({ name }) => name) };
  const { seed } = job;
  const { edits, maxSteps } = job.kind === 'debug' ? job : { edits: [], maxSteps: undefined };
  const model = packModel({ modules: module ? [module] : [], ruleSets, files: [] });
  const snapshot = {
    ...{ model, module: module?.name, ruleSets: names.ruleSets },
    seed,
    maxSteps,
    edits,
    lastStep: 0,
  };
  if (!module) return { overview: names, ruleSets, snapshot };

  const history = new History(module, { seed, edits });
  const { cellCount } = history.machine.topology;
  const objects = used.flatMap((ruleSet) => ruleSet.objects);
  const subscripted = objects.filter(({ parameters }) => parameters.length > 0);
  const byName = new Map(subscripted.map((object) => [object.name, object]));
  const pointers = [...byName.values()].sort((a, b) => compareNaturally(a.name, b.name));
  const run = {
    ...{ module: module.name, seed, maxSteps, editCount: edits.length, cellCount, pointers },
    states: [...new Set(used.flatMap(({ states }) => states))],
    hasTerms: objects.some(({ partCount }) => partCount),
  };
  return { overview: { ...names, run }, ruleSets, snapshot, browser: new RunBrowser(history, maxSteps) };
}
