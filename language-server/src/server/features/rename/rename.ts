import type { PrepareRenameParams, Range, RenameParams } from 'vscode-languageserver';
import { UserError } from '#engine/model/user-error';
import type { Project } from '../../documents/project';
import { writtenKindOf } from '#language';
import type { NamedSymbol } from '#language';
import type { Renaming } from '../../messages';
import { mentionsOf } from '../mentions';
import { cursorAt, extentRange, toWorkspaceEdit } from '../positions';
import { renamingEdits } from './edits';
import { cautionFor } from './order';
import { pickLineEdits, ruleOfVariable } from './pick-lines';
import { mustParseAlike } from './reparse';
import { meantName, mustBeSafe } from './safety';

function mustBeWritten({ kind, name, node, owner }: NamedSymbol): void {
  if (kind === 'object' && writtenKindOf(owner) === 'neurons')
    throw new UserError("The spike is always called 'a'.");
  if (node?.$type === 'MembranesLine') throw new UserError(`The environment is always called '${name}'.`);
  if (!node) throw new UserError(`Rename cell ${name} in the module that declares it.`);
  if (node.$type === 'GeneratedGraph' || node.$type === 'GraphFile')
    throw new UserError(
      `Cell ${name} has its name from a ${node.$type === 'GraphFile' ? 'graph file' : 'generator'}.`,
    );
}

export async function prepareRename(
  project: Project,
  params: PrepareRenameParams,
): Promise<{ range: Range; placeholder: string } | null> {
  const { file, occurrence } = await cursorAt(project, params);
  if (!occurrence) return null;
  mustBeWritten(occurrence.symbol);
  return { range: extentRange(file.syntax, occurrence.node), placeholder: occurrence.symbol.name };
}

export async function rename(project: Project, params: RenameParams): Promise<Renaming | null> {
  const { file, occurrence } = await cursorAt(project, params);
  if (!occurrence) return null;
  const { symbol } = occurrence;
  mustBeWritten(symbol);
  const written = params.newName.trim().normalize('NFC');
  const name = meantName(symbol.kind, written);
  const found = await mentionsOf(project, file, symbol);
  if (name !== symbol.name) mustBeSafe(found, symbol, name);
  const edits = renamingEdits(found, symbol, symbol.kind === 'cell' ? name : written);
  const rule = ruleOfVariable(file, symbol);
  // A variable is seen only in its rule, but modules anywhere choose by it.
  const files = rule ? await project.withImporters(file) : found.files;
  if (rule) edits.push(...pickLineEdits(files, rule, symbol.name, written));
  mustParseAlike(files, edits, name);
  return { ...toWorkspaceEdit(project, edits), caution: cautionFor({ ...found, files }, symbol, name, rule) };
}
