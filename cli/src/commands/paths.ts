import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { UserError } from '#engine/model/user-error';
import type { RuleSet } from '#engine/model/rule';
import { answerOf, hasMoreInParallel } from '#engine/paths/answer';
import { answerText } from '#engine/paths/answer-text';
import { DISJOINT, ruleSetFor, SEARCHES, WAYS } from '#engine/paths/question';
import type { Method, PathQuestion } from '#engine/paths/question';
import { searchFor } from '#engine/paths/search';
import type { Search } from '#engine/paths/search';
import { machineOf } from '#engine/run/machine';
import type { Machine } from '#engine/run/machine';
import { counted, grouped } from '#engine/text/words';
import { NO_LABELS } from '#formats/graphs/read';
import { loadGraph } from '../paths/load-graph';
import { moduleText, writeModule } from '../paths/write-module';
import { encodingOption } from '../support/encoding-option';
import { WrongCall } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { formatOption } from '../support/options';
import { print, tell } from '../support/output';
import { ProgressLine } from '../support/progress';

interface Options extends PathQuestion {
  columns?: [string, string];
  encoding?: string;
  stdinName?: string;
  emit?: string;
  format: 'text' | 'json';
}

const WORK_IN_SLICE = 500_000;

export const command = new Command('paths')
  .description('find the most disjoint paths between two nodes of a graph, by running a P system on it')
  .argument(
    '<graph>',
    'an edge list or a DOT, GraphML, GML, SIF, TNTP, DIMACS, Pajek or Matrix Market file; - is standard input',
  )
  .requiredOption('--from <node>', 'the source, by its name or its label')
  .requiredOption('--to <node>', 'the target, likewise')
  .addOption(new Option('--disjoint <what>', 'what no two paths may share').choices(DISJOINT).default('edge'))
  .addOption(
    new Option('--way <way>', 'take arcs either way, along their direction, or against it')
      .choices(WAYS)
      .default('both'),
  )
  .addOption(
    new Option(
      '--search <order>',
      "the paper's depth-first search, or one that finds short paths in fewer steps",
    )
      .choices(SEARCHES)
      .default('depth'),
  )
  .option('--optimized', 'depth first, never again try a neighbor of the source that has failed')
  .option('--parallel', 'count each of several links between two nodes')
  .option('--columns <a,b>', "the columns that hold an edge's ends, by name or by number from 1", twoColumns)
  .addOption(encodingOption("the file's encoding if it is not UTF-8"))
  .option('--labels', "print the nodes' labels in place of their IDs")
  .option('--stdin-name <file>', 'the name of the file on standard input, for messages and for its extension')
  .option('--emit <file>', 'also write the module, ready to run and debug; - prints it in place of the paths')
  .addOption(formatOption('text', 'json'))
  .action(findPaths);

function twoColumns(text: string): [string, string] {
  const [from, to, ...more] = text.split(',').map((column) => column.trim());
  if (from && to && more.length === 0) return [from, to];
  throw new InvalidArgumentError('It must be two names or numbers with a comma between them, such as 2,3.');
}

async function findPaths(file: string, options: Options): Promise<void> {
  const { emit, format, columns, encoding, stdinName = 'standard input', ...question } = options;
  if (question.from === question.to)
    throw new WrongCall(`The source and the target are both '${question.from}'. Choose two different nodes.`);
  if (question.optimized && question.search === 'breadth')
    throw new WrongCall('--optimized changes the depth-first search. Leave it out with --search breadth.');
  const name = file === '-' ? stdinName : file;
  const note = (text: string): void => tell(`${name}: note: ${text}`);
  const { graph, notes, mergeNote } = await loadGraph(file, name, {
    columns,
    encoding,
    directed: question.way !== 'both',
    parallel: question.parallel,
  });
  for (const text of notes) if (text !== mergeNote) note(text);
  if (question.labels && !graph.labels) note(NO_LABELS);
  const search = searchFor(question, graph, await loadRuleSet(question));
  for (const text of search.notes) note(text);
  if (emit === '-') {
    if (mergeNote) note(mergeNote);
    return print(moduleText(search));
  }
  if (emit !== undefined) writeModule(emit, moduleText(search), file);
  const machine = run(search);
  const answer = answerOf(search, machine);
  if (mergeNote)
    note(
      mergeNote +
        (hasMoreInParallel(search, machine)
          ? ' With --parallel each counts as a link, and there are more paths.'
          : ''),
    );
  return print(format === 'json' ? `${JSON.stringify(answer)}\n` : answerText(question, answer));
}

async function loadRuleSet(method: Method): Promise<RuleSet> {
  const { file, name } = ruleSetFor(method);
  const { ruleSets } = await loadWithoutErrors(join(__dirname, '..', file));
  const ruleSet = ruleSets.find((candidate) => candidate.name === name);
  if (!ruleSet) throw new UserError(`The rule set ${name} is missing from pmod's own ${file}.`);
  return ruleSet;
}

function run(search: Search): Machine {
  const machine = machineOf(search.module);
  const progress = new ProgressLine();
  while (machine.run(Infinity, WORK_IN_SLICE) !== 'halted')
    progress.show(() => `step ${grouped(machine.step)}, ${counted(machine.applications, 'application')}`);
  progress.clear();
  return machine;
}
