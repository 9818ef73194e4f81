// What the page asks of its workers. Each does one job, so that ending it ends all of that job's work.
import type { ExportChoice, Exported } from '#api/interchange/choices';
import type { PastedRules, PasteRequest } from '#api/interchange/pasted';
import type { Project, ProjectFile } from '#api/interchange/project';
import type { RunMessage } from '#run-view/protocol';

/** One check or module, as the command prints it, with the runs that show it. */
export interface Finding {
  readonly verdict?: string;
  readonly text: string;
  readonly runs: readonly { readonly title: string; readonly file: ProjectFile }[];
}

export type SearchNews = { readonly progress: string } | Finding;

export interface OpenedFiles {
  readonly files: readonly ProjectFile[];
  /** They take the place of the project, and do not join it. */
  readonly isNew: boolean;
  readonly note?: string;
}

/** `news` comes while a job is under way. */
export interface Jobs {
  server: { request: object; answer: never; news: never };
  run: { request: object; answer: never; news: RunMessage };
  verify: { request: object; answer: undefined; news: SearchNews };
  results: { request: object; answer: undefined; news: SearchNews };
  open: { request: { chosen: readonly File[] }; answer: OpenedFiles; news: never };
  paste: { request: PasteRequest; answer: PastedRules; news: never };
  export: {
    request: { choice: Exclude<ExportChoice, { what: 'page' | 'drawing' }>; lastStep: number };
    answer: Exported;
    news: never;
  };
}

export type Request<Kind extends keyof Jobs> = Project & Jobs[Kind]['request'];

export type Job = { [Kind in keyof Jobs]: Request<Kind> & { readonly kind: Kind } }[keyof Jobs];

export type Reply<Kind extends keyof Jobs = keyof Jobs> =
  | { readonly news: Jobs[Kind]['news'] }
  | { readonly answer: Jobs[Kind]['answer'] }
  | { readonly refusal: string };
