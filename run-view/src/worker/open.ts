import type { Edit } from '#engine/history/edit';
import { History } from '#engine/history/history';
import { ownCellCount } from '#engine/model/membranes';
import { ruleSetsOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import { statesOf } from '#engine/model/rule';
import type { PRuleSet, RuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { compareNaturally } from '#engine/text/natural-order';
import { counted } from '#engine/text/words';
import { RunBrowser } from '../queries/run-browser';
import type { Choice, Overview, RunProblem, QueryRefusal } from '../protocol';

const MAX_PROBLEMS = 20;

/** What a worker answers questions about. */
export interface OpenedRun {
  readonly overview: Overview;
  readonly ruleSets: readonly RuleSet[];
  /** Those of the overview. */
  readonly withStates: readonly PRuleSet[];
  readonly module?: Module;
  readonly browser?: RunBrowser;
}

export interface Contents {
  readonly modules: readonly Module[];
  readonly ruleSets: readonly RuleSet[];
  readonly errors: readonly RunProblem[];
}

export interface RunOptions extends Choice {
  readonly maxSteps?: number;
  readonly edits?: readonly Edit[];
}

export async function openRun(
  read: () => Promise<Contents>,
  options: RunOptions,
): Promise<OpenedRun | QueryRefusal> {
  try {
    const contents = await read();
    return contents.errors.length > 0 ? refusal(contents.errors) : subjectOf(options, contents);
  } catch (error) {
    if (error instanceof UserError) return refusal([error]);
    throw error;
  }
}

function refusal(errors: readonly RunProblem[]): QueryRefusal {
  const problems = errors.slice(0, MAX_PROBLEMS).map(({ message, source }) => ({ message, source }));
  return { kind: 'refused', problems, count: errors.length };
}

function subjectOf(options: RunOptions, { modules, ruleSets: declared }: Contents): OpenedRun | QueryRefusal {
  // The chosen module may have been renamed or deleted since.
  const module = modules.find(({ name }) => name === options.module) ?? modules.at(0);
  const used = module ? ruleSetsOf(module) : [];
  const ruleSets = [...new Set([...used, ...declared])];
  if (ruleSets.length === 0) return refusal([]);
  const withStates = used.some(({ kind }) => kind !== 'p') ? [] : ruleSets.filter((it) => it.kind === 'p');
  const names = { modules: modules.map(({ name }) => name), ruleSets: withStates.map(({ name }) => name) };
  if (!module) return { overview: names, ruleSets, withStates };

  const { seed, maxSteps, edits = [] } = options;
  const history = new History(module, { seed, edits });
  const { cellCount } = history.machine.topology;
  const objects = used.flatMap((ruleSet) => ruleSet.objects);
  const subscripted = objects.filter(({ parameters }) => parameters.length > 0);
  const byName = new Map(subscripted.map((object) => [object.name, object]));
  const pointers = [...byName.values()].sort((a, b) => compareNaturally(a.name, b.name));
  const run = {
    ...{ module: module.name, seed, maxSteps, editCount: edits.length, cellCount, pointers },
    kind: module.ruleSet.kind,
    size: sizeOf(module),
    states: [...new Set(used.flatMap(statesOf))],
    hasTerms: objects.some(({ partCount }) => partCount),
  };
  return {
    overview: { ...names, run },
    ruleSets,
    withStates,
    module,
    browser: new RunBrowser(history, maxSteps),
  };
}

function sizeOf(module: Module): string {
  const [{ ruleSet }, count] = [module, ownCellCount(module)];
  if (ruleSet.kind === 'neurons')
    return counted(count - ruleSet.inputs.size - ruleSet.outputs.length, 'neuron');
  return counted(count, ruleSet.kind === 'p' ? 'cell' : 'membrane');
}
