// What pmod adds to the Debug Adapter Protocol. Only types, so that the extension can share them.
import type { Edit } from '#engine/history/edit';
import type { Position, SourceSpan } from '#engine/model/source';
import type { Alternative } from '../inspection/alternative';

export interface PropertyStop {
  readonly message: string;
  /** The IDs of the cells that the message is about. */
  readonly cells: readonly string[];
  /** If it takes a run that goes on for ever: the step that it comes back to. */
  readonly loopStart?: number;
  /** It is a `possibly` that is met, and no failure. */
  readonly isWitness?: true;
}

export interface RunPosition {
  /** Completed steps. */
  readonly step: number;
  /** The applications done in the step after those. */
  readonly index: number;
  /** The ID of the cell that the stop is about. */
  readonly cell?: string;
  readonly halted: boolean;
  /** Changes when an edit or a restart makes it another run. */
  readonly revision: number;
  /** Some file of the run is no longer as it was at the launch. */
  readonly isStale?: true;
  /** At a stop for a property. */
  readonly failure?: PropertyStop;
}

/** Enough to rebuild the debugged run elsewhere. */
export interface RunDescription {
  readonly uri: string;
  readonly name: string;
  /** The `Module`, serialized by `node:v8` and in base64. */
  readonly module: string;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly edits: readonly Edit[];
  readonly position: RunPosition;
}

/** Sent only if the launch has `customEvents: true`. */
export interface CustomEvents {
  /** Follows every stop, every what-if edit, and a change of `isStale`. */
  'pmod/position': RunPosition;
  /** Follows a launch, with the URIs of the files that it has read. */
  'pmod/files': { uris: readonly string[] };
  /** The names of the files that are no longer as they were at the launch, whenever that list changes. */
  'pmod/stale': { files: readonly string[] };
  /** The launch is refused for an error here. */
  'pmod/refused': SourceSpan;
}

/** Places are URIs and 0-based positions, whatever the client uses in the standard requests. */
export interface CustomRequests {
  'pmod/describeRun': { arguments: object; body: RunDescription };
  /** The text of a file as the editor now has it, or none if it is on disk again. */
  'pmod/textChanged': { arguments: { uri: string; text?: string }; body: undefined };
  /** If an edit of this file has moved the top frame, stops anew, and gives the frame's line. */
  'pmod/followFrame': { arguments: { uri: string }; body: { line?: number } };
  /** Where a span of the launched text is now. Nowhere if its line has been changed. */
  'pmod/locate': { arguments: { source: SourceSpan }; body: { source?: SourceSpan } };
  'pmod/goToStep': { arguments: { step: number }; body: undefined };
  /** `expression` counts one object, as `#c_2@3` does. */
  'pmod/whereFrom': { arguments: { expression: string; frameId?: number }; body: undefined };
  'pmod/alternatives': { arguments: object; body: { alternatives: Alternative[] } };
  /** `bindings` is what the console's `pick` takes. */
  'pmod/pickInstance': { arguments: { bindings: string }; body: undefined };
  /** Has no answer if `uri` is given and the frame is in another file. */
  'pmod/inlineValue': {
    arguments: { uri?: string; frameId?: number };
    body: { text?: string; source?: SourceSpan };
  };
  'pmod/hover': {
    arguments: { uri: string; position: Position; frameId?: number };
    body: { expression?: string; source?: SourceSpan };
  };
}

export type ArgumentsOf<Name extends keyof CustomRequests> = CustomRequests[Name]['arguments'];
export type BodyOf<Name extends keyof CustomRequests> = CustomRequests[Name]['body'];
