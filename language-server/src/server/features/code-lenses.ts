import type { CodeLens, CodeLensParams } from 'vscode-languageserver';
import { claimsSomething } from '#engine/model/module';
import { moduleToAdd } from '#language';
import type { Analysis, BlockScope } from '#language';
import type { Project } from '../documents/project';
import { ADD_MODULE } from '../messages';
import { extentRange } from './positions';

const OF_MODULES = [
  { title: 'Run', command: 'pmod.run' },
  { title: 'Debug', command: 'pmod.debug' },
  { title: 'Show run', command: 'pmod.showRun' },
  { title: 'Results', command: 'pmod.showResults' },
];
const VERIFY = { title: 'Verify', command: 'pmod.verify' };

function commandsOf({ module, check }: BlockScope): typeof OF_MODULES {
  if (module) return claimsSomething(module) ? [...OF_MODULES, VERIFY] : OF_MODULES;
  return check && check.families.length > 0 ? [VERIFY] : [];
}

export async function codeLenses(project: Project, { textDocument }: CodeLensParams): Promise<CodeLens[]> {
  if (!project.settings.commands) return [];
  const file = await project.analysisOf(textDocument.uri);
  const lens = ({ block }: BlockScope, command: typeof VERIFY, ...more: string[]): CodeLens => ({
    range: extentRange(file.syntax, block.header),
    command: { ...command, arguments: [textDocument.uri, ...more] },
  });
  if (await lacksModule(project, file))
    return [lens(file.scopes[0], { title: 'Add a module', command: ADD_MODULE })];
  return file.scopes.flatMap((scope) =>
    commandsOf(scope).map((command) => lens(scope, command, scope.symbol.name)),
  );
}

/** A file of rules that another file runs is a library, and lacks nothing. */
async function lacksModule(project: Project, file: Analysis): Promise<boolean> {
  if (!project.settings.client.workspace?.applyEdit || !moduleToAdd(file)) return false;
  return (await project.withImporters(file)).every(
    ({ modules, checks }) => modules.length + checks.length === 0,
  );
}
