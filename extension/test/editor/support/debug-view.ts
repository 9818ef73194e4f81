import { until } from './until';
import { workbench } from './window';

export async function row(view, text) {
  const found = (await workbench()).locator(`${view} .monaco-list-row`, { hasText: text }).first();
  await found.waitFor();
  return found;
}
export const frame = (text) => row('.debug-call-stack', text);
export const variable = (text) => row('.debug-variables', text);

/** Waits until the debugger's highlight lies on the line with this text, and the line shows these inline values. */
export async function standsOn(text, values) {
  const page = await workbench();
  const line = page.locator('.editor-instance .view-line', { hasText: text }).first();
  await until(`the highlight and the values on ${text}`, async () => {
    const highlight = await page
      .locator('.editor-instance .debug-top-stack-frame-line')
      .first()
      .boundingBox();
    return Math.abs(highlight.y - (await line.boundingBox()).y) < 3 && values.test(await line.textContent());
  });
}
