// The server's own requests, for the list of a rule's instances. Both fail with a message for the user.

export const SHOW_INSTANCES = 'pmod.showInstances';

/** `RuleQuery` → `CellChoices` */
export const CELLS_WITH_RULE = 'pmod/cellsWithRule';

/** `InstanceQuery` → `InstancePage` */
export const INSTANCES = 'pmod/instances';

/** Finds a rule again after edits. */
export interface RuleAddress {
  readonly block: string;
  /** Its label, or else its 0-based place among its block's rules. */
  readonly rule: string | number;
  /** With a place: how many rules the block had, and digests of the rule before, the rule itself and the next. */
  readonly count?: number;
  readonly digests?: readonly number[];
}

export interface RuleQuery {
  readonly textDocument: { readonly uri: string };
  /** One of these two. */
  readonly position?: { readonly line: number; readonly character: number };
  readonly address?: RuleAddress;
}

export interface ModuleAddress {
  readonly uri: string;
  readonly name: string;
}

export interface CellChoices {
  readonly address: RuleAddress;
  /** As in "rule 5.1". */
  readonly name: string;
  /** `cells` are the first that have the rule; `more` says that there are others. */
  readonly modules: readonly (ModuleAddress & {
    readonly cells: readonly string[];
    readonly more: boolean;
  })[];
}

export interface InstanceQuery extends RuleQuery {
  /** Default: the first that uses the rule. */
  readonly module?: ModuleAddress;
  /** Default: the first that has the rule. */
  readonly cell?: string;
  /** From 1, in decimal, since there can be more than 2^53. */
  readonly page?: string;
}

export interface InstancePage {
  /** To ask with after the next edit. */
  readonly address: RuleAddress;
  readonly title: string;
  readonly text: string;
  readonly page: string;
  readonly pageCount: string;
}
