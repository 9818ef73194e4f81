import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { selectModule } from '#language';
import type { Loaded } from '#language';
import { nodeFiles } from '#language/node';
import type { Overlays } from '#language/node';
import { pageWith } from '../interchange/project';
import type { Project } from '../interchange/project';
import { filesOf } from '../interchange/project-files';

/** The page of a file without errors. The empty page lies beside the bundles. */
export async function pageOf(
  loaded: Loaded,
  run: Omit<Project, 'files'>,
  overlays?: Overlays,
): Promise<string> {
  if (run.module !== undefined) selectModule(loaded, run.module);
  const project = { ...run, files: await filesOf(loaded, nodeFiles(overlays)) };
  return pageWith(readFileSync(join(__dirname, 'page.html'), 'utf8'), { project });
}
