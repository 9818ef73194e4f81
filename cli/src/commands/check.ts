import { Command } from 'commander';
import { diagnosticsJson } from '#api/file';
import { shownPath } from '#api/node/paths';
import { UserError } from '#engine/model/user-error';
import { counted, listed } from '#engine/text/words';
import { byPosition, warningsAcross, Workspace } from '#language';
import { loadInto, nodeFiles, toUri } from '#language/node';
import type { Analysis, Diagnostic } from '#language';
import { diagnosticsText } from '../support/diagnostics';
import { EXIT } from '../support/exit';
import { formatOption } from '../support/options';
import { print, printJson, tell } from '../support/output';
import { expandWildcards } from '../support/wildcards';

export const command = new Command('check')
  .description('report the errors, warnings and hints of files and of what they import')
  .argument('<files...>', '.pmod files, also with the wildcards *, ? and **')
  .addOption(formatOption('text', 'json'))
  .action(check);

async function check(paths: string[], { format }: { format: string }): Promise<void> {
  const files = await expandWildcards(paths);
  const workspace = new Workspace(nodeFiles([], toUri(files[0])));
  const sources = new Map<string, string>();
  // Two files that import a third both report its faults.
  const distinct = new Map<string, Diagnostic>();
  const roots: Analysis[] = [];
  for (const file of files) {
    try {
      const loaded = await loadInto(workspace, file);
      for (const [uri, text] of loaded.sources) sources.set(uri, text);
      for (const found of loaded.diagnostics)
        distinct.set(JSON.stringify([found.source, found.message]), found);
      roots.push(loaded.file);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(`error: ${error.message}`);
    }
  }
  // A rule set is judged by all of the files that use it.
  const diagnostics = [...distinct.values(), ...warningsAcross(roots)];
  const fileOrder = new Map([...sources.keys()].map((uri, index) => [uri, index]));
  const fileOf = ({ source }: Diagnostic): number => fileOrder.get(source.uri) ?? 0;
  diagnostics.sort((a, b) => fileOf(a) - fileOf(b) || byPosition(a, b));
  if (roots.length < files.length || diagnostics.some(({ severity }) => severity === 'error'))
    process.exitCode = EXIT.failed;
  if (format === 'json') return printJson({ diagnostics: diagnosticsJson(diagnostics, shownPath) });
  await print(diagnosticsText(diagnostics, sources));
  if (roots.length > 0) tell(`Checked ${counted(roots.length, 'file')}: ${summary(diagnostics)}.`);
}

function summary(diagnostics: readonly Diagnostic[]): string {
  const tallies = ['error', 'warning', 'hint'].flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length;
    return count > 0 ? counted(count, kind) : [];
  });
  return listed(tallies) || 'no problems';
}
