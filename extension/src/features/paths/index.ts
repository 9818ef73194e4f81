import { ProgressLocation, window, workspace, type CancellationToken, type Uri } from 'vscode';
import { UserError } from '#engine/model/user-error';
import type { PathQuestion } from '#engine/paths/question';
import {
  besideColumn,
  registerCommand,
  reportError,
  runCommand,
  showText,
  withoutLinks,
  type Host,
} from '../../host';
import { askColumns, askEncoding, askQuestion, OTHER_COLUMNS } from './ask';
import { chooseGraphFile, summarize } from './graph-file';
import type { GraphFile } from './graph-summary';

const OPEN_MODULE = 'Open as a P Module';

export function activate(host: Host): void {
  registerCommand(host, 'pmod.findPaths', (uri?: Uri) => findPaths(host, uri));
}

async function findPaths(host: Host, uri?: Uri): Promise<void> {
  const { file, question } = await askAbout(await chooseGraphFile(uri));
  const { output, notes } = await runPaths(host, file, question);
  await show('plaintext', notes ? `${output}\n${notes}` : output);
  offerModule(host, file, question, output.slice(0, output.indexOf('\n'))).catch((error: unknown) =>
    reportError(host, error),
  );
}

/** The encoding and the columns come first, where the file leaves them open or the user wants other columns. */
async function askAbout(file: GraphFile): Promise<{ file: GraphFile; question: PathQuestion }> {
  const summary = await withProgress(`Reading ${file.name}`, (token) => summarize(file, token));
  if ('problem' in summary && summary.needsEncoding && !file.encoding)
    return askAbout({ ...file, encoding: await askEncoding(file.name) });
  const { columns } = summary;
  if (!columns?.isOpen) {
    if ('problem' in summary) throw new UserError(summary.problem);
    const question = await askQuestion(file.name, summary);
    if (question !== OTHER_COLUMNS) return { file, question };
  }
  return askAbout({ ...file, columns: columns && (await askColumns(file.name, columns)) });
}

async function offerModule(
  host: Host,
  file: GraphFile,
  question: PathQuestion,
  summary: string,
): Promise<void> {
  if (!(await window.showInformationMessage(withoutLinks(`${summary}.`), OPEN_MODULE))) return;
  await show('pmod', (await runPaths(host, file, question, '--emit=-')).output);
}

async function runPaths(
  host: Host,
  file: GraphFile,
  { from, to, disjoint, way, search, parallel, labels }: PathQuestion,
  ...more: string[]
): Promise<{ output: string; notes: string }> {
  const args = [
    'paths',
    '-',
    `--from=${from}`,
    `--to=${to}`,
    `--disjoint=${disjoint}`,
    `--way=${way}`,
    `--search=${search ?? 'depth'}`,
    `--stdin-name=${file.name}`,
    ...(file.columns ? [`--columns=${file.columns.join()}`] : []),
    ...(file.encoding ? [`--encoding=${file.encoding}`] : []),
    ...(parallel ? ['--parallel'] : []),
    ...(labels ? ['--labels'] : []),
    ...more,
  ];
  const { exitCode, stdout, stderr } = await withProgress(`Finding paths in ${file.name}`, (token) =>
    runCommand(host, args, { token, input: file.content }),
  );
  if (exitCode !== 0) throw new UserError(/^error: (.*)/m.exec(stderr)?.[1] ?? stderr);
  return { output: stdout, notes: stderr };
}

function withProgress<Result>(
  title: string,
  task: (token: CancellationToken) => Promise<Result>,
): Thenable<Result> {
  const options = { location: ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
  return window.withProgress(options, (_, token) => task(token));
}

async function show(language: string, content: string): Promise<void> {
  await showText(await workspace.openTextDocument({ language, content }), { viewColumn: besideColumn() });
}
