// It imports nothing of VS Code, since workers use it.
import { deserialize, serialize } from 'node:v8';
import type { Edit } from '#engine/history/edit';
import type { Declarations } from '#formats/export-model';

/** Enough to rebuild what a run view shows, whatever has become of its files. */
export interface RunSnapshot {
  /** Packed, since the extension host only passes it on, and it may be large. */
  readonly model: Uint8Array;
  /** None if the file has only rule sets. */
  readonly module?: string;
  /** Those that have state diagrams. */
  readonly ruleSets: readonly string[];
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly edits: readonly Edit[];
  readonly lastStep: number;
}

export const packModel = (model: Declarations): Uint8Array => serialize(model);
export const unpackModel = ({ model }: RunSnapshot): Declarations => deserialize(model);
