import type { PRule } from '#engine/model/rule';
import type { RowGroup } from '../layout/groups';
import type { TexSpan } from '../tex/tokens';

/** Something that did not become a rule. */
export interface TexLeftover {
  /** `prose`: taken for an example, or for mathematics in running text. */
  readonly kind: 'unread' | 'prose';
  readonly reason: string;
  readonly extent: TexSpan;
  readonly group?: RowGroup;
  /** Of a rule that is refused, as far as they are known. */
  readonly from?: string;
  readonly label?: string;
}

export const unread = (extent: TexSpan, reason: string): TexLeftover => ({ kind: 'unread', reason, extent });

export interface FoundRule {
  readonly kind: 'rule';
  readonly rule: PRule;
  /** What had to be guessed or left out. */
  readonly doubts: readonly string[];
  readonly extent: TexSpan;
  readonly group: RowGroup;
  /** It has another rule to its left, so that only the labels tell the order. */
  readonly beside: boolean;
}

export type TexFinding = FoundRule | TexLeftover;

export const marked = <Found extends FoundRule>(found: Found, doubts: readonly string[]): Found => ({
  ...found,
  doubts: [...new Set([...found.doubts, ...doubts])],
});

/** Marks the rule that is being read. */
export type Doubt = (text: string) => void;

/** Thrown and caught within the reading of one rule. */
export class Unreadable {
  constructor(readonly reason: string) {}
}
