import { window, workspace } from 'vscode';
import type { Uri } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { runCommand, showText } from '../../host';
import type { Host } from '../../host';

/** Opens one of WebSnapse's files as an untitled module. */
export async function importWebSnapse(host: Host, given?: Uri): Promise<void> {
  const filters = { WebSnapse: ['json', 'xmp'] };
  const uri = given ?? (await window.showOpenDialog({ title: 'Import from WebSnapse', filters }))?.at(0);
  if (!uri) return;
  const { exitCode, stdout, stderr } = await runCommand(host, ['import', uri.fsPath]);
  if (exitCode !== 0) throw new UserError(/^error: (.*)/m.exec(stderr)?.[1] ?? stderr);
  await showText(await workspace.openTextDocument({ language: 'pmod', content: stdout }));
}
