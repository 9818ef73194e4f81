// What one search is asked, and what it answers.
import type { Counter } from '../../expressions/configuration';
import type { Rule } from '../../model/rule';
import type { Limit } from '../runs/budget';
import type { FailingRun, Witness } from '../runs/replay';
import type { ArrayPool } from './array-pool';
import type { Sharing } from './batch-queue';
import type { Listed, ListingRequest } from './listing';
import type { MostCosts } from './run-costs';
import type { Setting } from './setting';
import type { SymmetryGroup } from './symmetry';

export interface Exploration {
  readonly configurations: number;
  readonly haltingConfigurations: number;
  /** If the search was complete. */
  readonly most?: MostCosts;
  readonly isEndless?: boolean;
  /** The least `halts within`, or Infinity. */
  readonly bound?: number;
  /** A cell that keeps packets from arriving for ever, or has long done so in a search that did not end. */
  readonly restless?: number;
  readonly isReduced?: boolean;
  readonly fired: ReadonlySet<Rule>;
  readonly failure?: FailingRun;
  readonly limit?: Limit;
  /** A counter without a bound, if the limit was met while going through its values. */
  readonly endlessCounter?: Counter;
  /** Every property was proved before the search was complete. */
  readonly isCutShort?: boolean;
  readonly witnesses?: readonly Witness[];
  readonly listed?: Listed;
  /** The search was broken off, to be made again with these. */
  readonly symmetries?: SymmetryGroup;
}

export interface ExploreOptions {
  readonly sharing?: Sharing;
  readonly pool?: ArrayPool;
  readonly setting?: Setting;
  readonly wantsWitnesses?: boolean;
  /** Whether it may use that deliveries to different cells commute. Default: yes. */
  readonly mayReduce?: boolean;
  /** For a module that claims nothing. */
  readonly listing?: ListingRequest;
  /** The symmetries to search with. */
  readonly group?: SymmetryGroup;
  /** Whether a search of this size should be broken off, if the case has symmetries. */
  outgrows?(configurations: number, locals: number): boolean;
}
