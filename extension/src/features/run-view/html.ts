export interface PageResources {
  /** Default: that of the run view. */
  readonly title?: string;
  readonly script: string;
  readonly stylesheet: string;
  /** The origin that serves them. */
  readonly origin: string;
  readonly nonce: string;
}

const attribute = (text: string): string =>
  text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Nothing from a user's file is in it: the script builds the page, from text nodes. */
export function pageHtml({ title = 'Run', script, stylesheet, origin, nonce }: PageResources): string {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${origin}; script-src 'nonce-${nonce}'`;
  // Cytoscape adds an inline style, which the policy forbids, unless it finds an element with this ID.
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${attribute(policy)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link id="__________cytoscape_stylesheet" rel="stylesheet" href="${attribute(stylesheet)}">
  </head>
  <body>
    <script nonce="${nonce}" src="${attribute(script)}"></script>
  </body>
</html>`;
}
