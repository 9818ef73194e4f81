// The paths of imports and graph files follow a file or folder that is renamed or moved.
import type { RenameFilesParams, WorkspaceEdit } from 'vscode-languageserver';
import { quoted } from '#engine/notation/source';
import { identityOf, is, normalizeUri, pathBetween, resolveUri, SourceText, tokensOf } from '#language';
import type { SourceEdit, Token } from '#language';
import { findSourceFiles, isSourceFile } from '../../documents/folder-search';
import type { Project } from '../../documents/project';
import { toWorkspaceEdit } from '../positions';

/** From the tokens, so that a line with an error is mended too. */
function pathsIn(text: string): Token[] {
  const tokens = /import|from/.test(text) ? tokensOf(text).filter(({ kind }) => kind !== 'comment') : [];
  return tokens.filter(({ kind }, at) => kind === 'string' && is(tokens[at - 1], 'import', 'from'));
}

/** The edits are made before the move, so they go by the old URIs. */
export async function moveFiles(
  project: Project,
  { files }: RenameFilesParams,
): Promise<WorkspaceEdit | null> {
  const { disk } = project;
  const moves = files.map(({ oldUri, newUri }) =>
    [oldUri, newUri].map((uri) => normalizeUri(uri).replace(/\/$/, '')),
  );
  const moved = (uri: string): string => {
    const [from = '', to = ''] = moves.find(([old]) => `${uri}/`.startsWith(`${old}/`)) ?? [];
    return to + uri.slice(from.length);
  };
  const sources = await project.sourceFiles();
  // What is moved may lie outside the workspace, or in a hidden folder.
  for (const [from] of moves)
    for (const [identity, uri] of isSourceFile(from)
      ? [[identityOf(disk, from), from]]
      : await findSourceFiles(disk, from, true))
      if (!sources.has(identity)) sources.set(identity, uri);

  const edits: SourceEdit[] = [];
  for (const uri of sources.values()) {
    const source = new SourceText(uri, (await project.textOf(uri)) ?? '');
    for (const path of pathsIn(source.text)) {
      const target = resolveUri(uri, path.text);
      if (target === undefined || resolveUri(moved(uri), path.text) === moved(target)) continue;
      if (disk.realUri?.(target) === undefined) continue;
      edits.push({
        source: source.spanOf(path),
        text: quoted(pathBetween(moved(uri), moved(target), path.text)),
      });
    }
  }
  return edits.length > 0 ? toWorkspaceEdit(project, edits) : null;
}
