// The plot of a check's costs against the size of its structures.
import { randomUUID } from 'node:crypto';
import { Uri, window, workspace } from 'vscode';
import { besideColumn, reportError } from '../../host';
import type { Host } from '../../host';

export interface CostPlot {
  readonly check: string;
  readonly svg: string;
  /** Of the file, beside which it is offered to be saved. */
  readonly uri?: Uri;
}

const base64 = (text: string): string => Buffer.from(text).toString('base64');

/** As an image, so that nothing in it can run. */
export function showCostPlot(host: Host, { check, svg, uri }: CostPlot): void {
  const options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
  const { webview } = window.createWebviewPanel('pmod.costs', `Costs: ${check}`, besideColumn(), options);
  const nonce = randomUUID();
  webview.html = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
  <title>Costs</title>
  <style nonce="${nonce}">
    img { display: block; max-width: 100%; margin: 16px 0; }
    .vscode-dark img, .vscode-high-contrast:not(.vscode-high-contrast-light) img { filter: invert(0.88) hue-rotate(180deg); }
    button { padding: 0; border: 0; background: none; color: var(--vscode-textLink-foreground); font: inherit; cursor: pointer; }
  </style>
  <img alt="The most steps, time and messages, by the number of cells" src="data:image/svg+xml;base64,${base64(svg)}">
  <button>Save as SVG…</button>
  <script nonce="${nonce}">
    const editor = acquireVsCodeApi();
    document.querySelector('button').onclick = () => editor.postMessage('save');
  </script>
</html>`;
  const save = async (): Promise<void> => {
    const defaultUri = uri?.scheme === 'file' ? Uri.joinPath(uri, '..', `${check}-costs.svg`) : undefined;
    const target = await window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } });
    if (target) await workspace.fs.writeFile(target, Buffer.from(svg));
  };
  webview.onDidReceiveMessage(() => save().catch((error) => reportError(host, error)));
}
