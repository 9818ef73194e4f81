// What a page holds, and a link too: a file with all that it imports and loads. It survives JSON.

/** A `.pmod` file is text. A graph file or a table is bytes, since the line that names it says how to decode it. */
export type ProjectFile = { readonly path: string } & (
  { readonly text: string; readonly base64?: never } | { readonly base64: string; readonly text?: never }
);

export interface Project {
  /** The first is the one that runs. Paths have `/`, and start in a folder above them all. */
  readonly files: readonly ProjectFile[];
  /** Default: the file's first. */
  readonly module?: string;
  readonly seed?: number;
}

export interface Sample {
  readonly name: string;
  readonly about: string;
  readonly project: Project;
}

export interface PageContents {
  readonly project: Project;
  /** For the menu. */
  readonly samples?: readonly Sample[];
}

const SLOT = /(<script type="application\/json" id="contents">)[^<]*/;

/** `page` is `dist/page.html`, or one that was made from it. No text can end the element, since none keeps a `<`. */
export function pageWith(page: string, contents: PageContents): string {
  return page.replace(
    SLOT,
    (_, start: string) => start + JSON.stringify(contents).replaceAll('<', '\\u003c'),
  );
}
