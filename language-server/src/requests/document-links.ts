import type { DocumentLink, DocumentLinkParams } from 'vscode-languageserver';
import type { Project } from '../project/project';
import { rangeOf } from './positions';

export async function documentLinks(
  project: Project,
  { textDocument }: DocumentLinkParams,
): Promise<DocumentLink[]> {
  const { syntax, links } = await project.analysisOf(textDocument.uri);
  return links.map(({ node: { $start, $end }, uri }) => ({
    range: rangeOf(syntax, { $start: $start + 1, $end: $end - 1 }),
    target: project.clientUri(uri),
  }));
}
