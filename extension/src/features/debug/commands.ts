import { window } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { askAdapter } from './session';

const readStep = (text: string): number =>
  /^\s*\d[\d,]*\s*$/.test(text) ? Number(text.replaceAll(',', '')) : NaN;

/** The toolbar passes something of its own in place of `step`. */
export async function goToStep(step?: unknown): Promise<void> {
  if (typeof step === 'number') return askAdapter('pmod/goToStep', { step });
  const typed = await window.showInputBox({
    title: 'Go to Step',
    prompt: 'The number of completed steps: 0 is the start. Breakpoints on the way are passed by.',
    validateInput: (text) =>
      text === '' || Number.isSafeInteger(readStep(text)) ? undefined : 'A step is a whole number, from 0.',
  });
  if (typed) await askAdapter('pmod/goToStep', { step: readStep(typed) });
}

/** Takes what the Variables view's menu passes, or an expression such as `#c_2@3`. */
export async function goToOrigin(target?: string | { variable?: { evaluateName?: string } }): Promise<void> {
  const expression = typeof target === 'string' ? target : target?.variable?.evaluateName;
  if (expression === undefined) throw new UserError('Right-click an object in the Variables view.');
  await askAdapter('pmod/whereFrom', { expression });
}

export async function askForInstance(): Promise<void> {
  const { alternatives } = await askAdapter('pmod/alternatives', {});
  const items = alternatives.map((it) => ({ ...it, label: it.bindings || it.pick, description: it.text }));
  const placeHolder = 'The run goes on from this choice, and its old future is discarded.';
  const chosen =
    items.length === 1 && items[0].parts?.length
      ? items[0]
      : await window.showQuickPick(items, { title: 'Pick Another Instance', placeHolder });
  if (!chosen) return;
  const parts = chosen.parts?.length
    ? await window.showQuickPick(
        chosen.parts.map(({ label, text, pick, isPicked }) => ({
          label,
          description: text,
          pick,
          picked: isPicked,
        })),
        { title: chosen.text, placeHolder, canPickMany: true },
      )
    : [];
  if (parts)
    await askAdapter('pmod/pickInstance', {
      bindings: [chosen, ...parts].map(({ pick }) => pick).join(', '),
    });
}
