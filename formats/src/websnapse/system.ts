// What both of WebSnapse's forms are read into.
import type { NeuronRule } from '#engine/model/rule';
import { LIMITS } from '#engine/model/limits';
import { grouped } from '#engine/text/words';
import { quotedStart } from '../graphs/fault';

/** `place` is a line of XML, or a path into JSON, such as `neurons[2]`. */
export type Place = number | string;

export class WebSnapseFault extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export type Node = { readonly id: string; readonly place: Place } & (
  | { readonly type: 'regular'; readonly spikes: number; readonly rules: readonly NeuronRule[] }
  | { readonly type: 'input'; readonly train: readonly number[] }
  | { readonly type: 'output' }
);

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly weight: number;
  readonly place: Place;
}

export interface System {
  readonly nodes: readonly Node[];
  readonly links: readonly Link[];
}

/** `what` starts a sentence. */
export function wholeNumber(text: string, what: string, place: Place): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) <= LIMITS.count) return Number(text);
  const range = `a whole number from 0 to ${grouped(LIMITS.count)}`;
  throw new WebSnapseFault(`${what} must be ${range}, not ${quotedStart(text)}.`, place);
}

export const trainIn = (entries: readonly string[], id: string, place: Place): number[] =>
  entries.map((entry, at) => wholeNumber(entry, `Entry ${at + 1} of the input ${quotedStart(id)}`, place));
