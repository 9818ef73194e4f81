import { exportName } from '#api/interchange/choices';
import type { ExportChoice } from '#api/interchange/choices';
import { pageWith } from '#api/interchange/project';
import type { Project } from '#api/interchange/project';
import { UserError } from '#engine/model/user-error';
import { notice } from './notices';
import type { RunPane } from './run-pane';
import { ask } from './threads';

/** As it was before any script had changed it. */
const emptyPage = document.documentElement.cloneNode(true) as HTMLElement;

export function download(path: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: path.replace(/.*\//, '') }).click();
  URL.revokeObjectURL(href);
}

/** A page is of the text as it is now. All else is of the run that shows. */
export async function exportAs(choice: ExportChoice, project: Project, pane: RunPane): Promise<void> {
  if (choice.what === 'page') {
    const name = project.files[0].path.replace(/(\.pmod)?$/i, '.html');
    return download(name, pageWith(`<!doctype html>\n${emptyPage.outerHTML}`, { project }));
  }
  const { shown } = pane;
  if (!shown) throw new UserError('There is nothing to export until the run view shows something.');
  const { module, seed } = shown.overview.run ?? {};
  const save = (text: string, warning?: string, step?: number): void => {
    download(exportName(choice, module ?? shown.overview.ruleSets[0], { seed, step }), text);
    const age = !pane.isCurrent && 'This is of the text before your edit, as the run view is.';
    if (age || warning) notice.say([age, warning].filter(Boolean).join(' '));
  };
  if (choice.what !== 'drawing') {
    const { text, warning } = await ask('export', {
      ...shown.project,
      module,
      choice,
      lastStep: shown.lastStep,
    });
    return save(text, warning);
  }
  const figure = await pane.figure();
  if (!figure) throw new UserError('The run view has no drawing just now. Try again when it shows the run.');
  save(figure.svg, figure.notes.join(' '), figure.step);
}
