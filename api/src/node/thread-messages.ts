import type { Check, Module } from '#engine/model/module';
import type { SourceSpan } from '#engine/model/source';
import type { SharedSearch } from '#engine/verify/explore/helpers';
import type { ResultOf, Task } from '#engine/verify/tasks';
import type { Limits } from '../verify/crew';

/** Places in the memory that a thread shares with the pool. A busy thread reads no messages, but does read these. */
export const SHARED = { stop: 0, configurations: 1, helpers: 2, length: 3 } as const;

export interface ThreadRequest {
  readonly task: Task;
  readonly limits: Limits;
  /** Sent with the first task of each system. */
  readonly system?: Module | Check;
}

/** From a searching thread to the pool, and from there to that thread's helpers. */
export interface Invitation {
  readonly search: SharedSearch;
}

export type ThreadReply =
  | { readonly result: ResultOf<Task> }
  | { readonly userError: { readonly message: string; readonly source?: SourceSpan } };
