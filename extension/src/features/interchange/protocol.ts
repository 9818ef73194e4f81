import type { Exported } from '#api/interchange/choices';
import type { PastedRules, PasteRequest } from '#api/interchange/pasted';
import type { Project } from '#api/interchange/project';
import type { ExportRequest } from '#formats/export-model';
import type { TraceOptions } from '#run-view/worker/trace';
import type { RunSnapshot } from '../../host/run-snapshot';

/** What the worker can be asked, and what it answers. */
export interface Jobs {
  /** `ruleSets` have states, and `stateless` are those of membranes and neurons. */
  names: {
    request: object;
    answer: Readonly<Record<'modules' | 'ruleSets' | 'stateless', readonly string[]>>;
  };
  export: { request: ExportRequest & Origin; answer: Exported };
  trace: { request: TraceOptions & Origin & { module?: string }; answer: Exported };
  page: { request: Omit<Project, 'files'>; answer: Exported };
  paste: { request: PasteRequest; answer: PastedRules };
}

interface Origin {
  /** Takes the place of the file. */
  readonly shown?: RunSnapshot;
}

export type InterchangeJob = {
  [Kind in keyof Jobs]: { kind: Kind; request: Jobs[Kind]['request'] };
}[keyof Jobs] & {
  readonly uri: string;
  readonly overlays: readonly { uri: string; text: string }[];
};

export type InterchangeReply<Answer> = { answer: Answer } | { refusal: string };
