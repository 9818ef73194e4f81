// The plot of a check's costs against the size of its structures.
import { randomUUID } from 'node:crypto';
import { Uri, window, workspace } from 'vscode';
import type { WebviewPanel } from 'vscode';
import { besideColumn, reportError } from '../../host';
import type { Host } from '../../host';

export interface CostPlot {
  readonly check: string;
  readonly svg: string;
  /** Of the file, beside which it is offered to be saved. */
  readonly uri?: Uri;
}

const base64 = (text: string): string => Buffer.from(text).toString('base64');

const STALE = 'A file has changed since these costs were found.';

/** As an image, so that nothing in it can run. */
function pageOf(svg: string, isStale: boolean): string {
  const nonce = randomUUID();
  return `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
  <title>Costs</title>
  <style nonce="${nonce}">
    img { display: block; min-width: 480px; max-width: 100%; margin: 16px 0; }
    .vscode-dark img, .vscode-high-contrast:not(.vscode-high-contrast-light) img { filter: invert(0.88) hue-rotate(180deg); }
    p { color: var(--vscode-editorWarning-foreground); }
    button { padding: 0; border: 0; background: none; color: var(--vscode-textLink-foreground); font: inherit; cursor: pointer; }
  </style>
  ${isStale ? `<p>${STALE}</p>` : ''}
  <img alt="The most steps, time and messages, by the number of cells" src="data:image/svg+xml;base64,${base64(svg)}">
  <button>Save as SVG…</button>
  <script nonce="${nonce}">
    const editor = acquireVsCodeApi();
    document.querySelector('button').onclick = () => editor.postMessage('save');
  </script>
</html>`;
}

async function save({ check, svg, uri }: CostPlot): Promise<void> {
  const defaultUri = uri?.scheme === 'file' ? Uri.joinPath(uri, '..', `${check}-costs.svg`) : undefined;
  const target = await window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } });
  if (target) await workspace.fs.writeFile(target, Buffer.from(svg));
}

/** One check's latest plot. */
export class CostPanel {
  private readonly panel: WebviewPanel;
  private plot?: CostPlot;
  private isStale = false;

  constructor(host: Host, onDispose: () => void) {
    const options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    this.panel = window.createWebviewPanel('pmod.costs', 'Costs', besideColumn(), options);
    this.panel.onDidDispose(onDispose);
    this.panel.webview.onDidReceiveMessage(
      () => this.plot && save(this.plot).catch((error) => reportError(host, error)),
    );
  }

  show(plot: CostPlot): void {
    [this.plot, this.isStale] = [plot, false];
    this.panel.title = `Costs: ${plot.check}`;
    this.panel.webview.html = pageOf(plot.svg, false);
    this.panel.reveal();
  }

  outdate(): void {
    if (this.plot && !this.isStale) this.panel.webview.html = pageOf(this.plot.svg, true);
    this.isStale = true;
  }
}
