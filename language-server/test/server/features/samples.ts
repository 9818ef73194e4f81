// The samples in a project of this process, for tests that ask too often to go through the protocol.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toUri } from '#language/node';
import { nodeDisk } from '#language-server/server/documents/node-disk';
import { Project } from '#language-server/server/documents/project';
import { ROOT } from '../../../../cli/test/support/pmod';

const FOLDER = join(ROOT, 'samples');
const CLIENT = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };

export const SAMPLES = readdirSync(FOLDER, { recursive: true })
  .filter((name) => name.endsWith('.pmod'))
  .map((name) => ({
    name,
    uri: toUri(join(FOLDER, name)),
    text: readFileSync(join(FOLDER, name), 'utf8').replaceAll('\r', ''),
  }));

export const project = new Project(nodeDisk());

export function show(uri, text) {
  project.update({ settings: { folders: [], client: CLIENT }, texts: [[uri, text]], touched: [] });
  return project.analysisOf(uri);
}
