// Real keys and clicks, as a person gives them.
import type { Locator } from 'playwright-core';
import { Range, TextEditorRevealType, type TextEditor } from 'vscode';
import { positionOf } from './files';
import { waitForLastStop } from './stops';
import { until } from './until';
import { workbench } from './window';

/** Presses keys one after another. `ControlOrMeta+S` saves on every system. */
export async function press(...keys: string[]): Promise<void> {
  const { keyboard } = await workbench();
  for (const key of keys) {
    await waitForLastStop();
    await keyboard.press(key);
  }
}

/** Types key by key; a line break is Enter. `delay` is the milliseconds between keys. */
export async function typeKeys(text: string, delay = 0): Promise<void> {
  await (await workbench()).keyboard.type(text, { delay });
}

/** Runs a command from the palette, which lists only those whose `when` holds. */
export async function runFromPalette(title: string): Promise<void> {
  const widget = (await workbench()).locator('.quick-input-widget');
  await press('F1');
  await widget.locator('.quick-input-box input').waitFor();
  await typeKeys(title);
  await widget.locator('.monaco-list-row', { hasText: title }).first().click();
}

/** Clicks a button of the window: in a toolbar, a notification or the walkthrough. */
export async function clickButton(name: string | RegExp): Promise<void> {
  await waitForLastStop();
  const buttons = (await workbench()).getByRole('button', { name });
  await buttons.filter({ visible: true }).first().click();
}

export async function clickCodeLens(title: string, nth = 0): Promise<void> {
  await (await workbench()).locator('.codelens-decoration a:visible', { hasText: title }).nth(nth).click();
}

export async function clickTab(title: string | RegExp): Promise<void> {
  await (await workbench()).locator('.tabs-container .tab', { hasText: title }).first().click();
}

/** Clicks where the needle starts in a visible editor, or `offset` characters on. */
export async function clickText(editor: TextEditor, needle: string, offset = 0): Promise<void> {
  const { x, y } = await pointOf(editor, needle, offset);
  await (await workbench()).mouse.click(x + 1, y);
}

/** Rests the mouse on the needle, and gives the hover that appears. */
export async function hoverText(editor: TextEditor, needle: string, offset = 0): Promise<Locator> {
  const page = await workbench();
  const { x, y } = await pointOf(editor, needle, offset);
  await page.mouse.move(x + 3, y, { steps: 3 });
  const hover = page.locator('.monaco-hover:visible, .debug-hover-widget:visible').first();
  await hover.waitFor();
  return hover;
}

/** Clicks the margin beside the needle's line, which sets or clears a breakpoint. */
export async function clickGutter(editor: TextEditor, needle: string): Promise<void> {
  const { y, margin } = await pointOf(editor, needle, 0);
  await (await workbench()).mouse.click(margin + 9, y);
}

/** Scrolls to a place in the text, and finds it on the screen. Its line must not be wrapped. */
async function pointOf(editor: TextEditor, needle: string, offset: number) {
  const position = positionOf(editor.document, needle, offset);
  editor.revealRange(new Range(position, position), TextEditorRevealType.InCenterIfOutsideViewport);
  const group = (await workbench()).locator('.editor-group-container').nth((editor.viewColumn ?? 1) - 1);
  const find = () =>
    group
      .locator('.editor-instance .monaco-editor')
      .first()
      .evaluate(characterPoint, { line: position.line, character: position.character });
  let last: string | undefined;
  return until(`"${needle}" to stand still on the screen`, async () => {
    const [before, point] = [last, await find()];
    last = JSON.stringify(point);
    return before === last && point;
  });
}

/** Runs in the window. */
function characterPoint(editor: Element, { line, character }: { line: number; character: number }) {
  const number = [...editor.querySelectorAll('.margin-view-overlays .line-numbers')].find(
    ({ textContent }) => textContent === `${line + 1}`,
  );
  const { top, height } = number?.getBoundingClientRect() ?? { top: NaN, height: 0 };
  const row = [...editor.querySelectorAll('.view-lines > .view-line')].find(
    (candidate) => Math.abs(candidate.getBoundingClientRect().top - top) < 2,
  );
  if (!row) return undefined;
  const range = document.createRange();
  range.selectNodeContents(row);
  const texts = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  for (let left = character, text; left >= 0 && (text = texts.nextNode() as Text); left -= text.length) {
    range.setStart(text, Math.min(left, text.length));
    range.collapse(true);
  }
  const margin = editor.getBoundingClientRect().left;
  return { x: range.getBoundingClientRect().left, y: top + height / 2, margin };
}
