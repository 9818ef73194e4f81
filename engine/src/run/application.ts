import type { Held, Value } from '../model/configuration';
import { valueVariablesOf } from '../model/parts';
import { variablesOf } from '../model/rule';
import type { PRule, Rule } from '../model/rule';
import { objectSource, valueSource } from '../notation/source';

/** Cell indices for a rule's variables, in alphabetical order of the variables. */
export type Instance = readonly number[];

/** The copy that a pair of braces works on. */
export interface BraceTarget {
  /** As it was when the step began. */
  readonly object: Copies;
  /** Equal copies are numbered from 0. */
  readonly copy: number;
}

/** An instance, with all that it has beside its cells if the rule uses terms. */
export interface Match {
  readonly instance: Instance;
  /** For the variables of `valueVariablesOf`. */
  readonly values?: readonly Value[];
  /** One for each pair of braces. */
  readonly targets?: readonly BraceTarget[];
}

/** One instance, applied in one cell in one step. Cells are indices. */
export interface Application extends Match {
  /** The step under way: the first is 1. */
  readonly step: number;
  /** How many applications come before it in this step. Cells take their turns in cell order. */
  readonly index: number;
  readonly cell: number;
  readonly rule: Rule;
  /** More than 1 only for `max`, `min.max`, `+` and the rules of membranes. */
  readonly times: number;
  /** A neuron's rule with a delay is told of in each of its steps. It takes and sends its spikes as it `fires`. */
  readonly phase?: 'closes' | 'waits' | 'fires';
  /** Its cell crashes in this step, which undoes it, but for the messages that still get out. */
  readonly crashes?: true;
}

export type PApplication = Application & { readonly rule: PRule };

export const isOfPRule = (application: Application): application is PApplication =>
  application.rule.kind === 'p';

/** What a match's `instance` and `values` are for. Only the rules of P modules have any. */
export const variablesIn = (rule: Rule): { variables: string[]; valueVariables: string[] } =>
  rule.kind === 'p'
    ? { variables: variablesOf(rule), valueVariables: valueVariablesOf(rule) }
    : { variables: [], valueVariables: [] };

/** Copies of an object whose subscripts are cell indices. */
export interface Copies {
  readonly name: string;
  readonly subscripts: readonly number[];
  /** Inside them, subscripts are cell IDs. */
  readonly parts?: readonly Value[];
  readonly count: number;
}

/** A copy that braces have worked on in the turn under way. */
export interface WorkedCopy {
  readonly original: Copies;
  /** As in `BraceTarget`. */
  readonly copy: number;
  /** What is left in each part, and what each gets at the end of the step. */
  readonly remaining: readonly Value[];
  readonly arriving: readonly Value[];
}

/** Equal for equal objects, whatever their counts. */
export const objectKey = (object: Omit<Copies | Held, 'count'>): string =>
  objectSource({ ...object, subscripts: object.subscripts.map(String) });

/** Equal for equal instances of one rule. */
export function matchKey({ instance, values = [], targets = [] }: Match): string {
  const worked = targets.map(({ object, copy }) => `${objectKey(object)}#${copy}`);
  return [...instance, ...values.map(valueSource), ...worked].join();
}

export const NOBODY = -1;

/**
 * Arrives at the end of the step, unless it is delayed or lost in a crash. A product has `to === from`; a dropped
 * message has `to === NOBODY`.
 */
export interface Delivery extends Copies {
  readonly from: number;
  readonly to: number;
  readonly rule: Rule;
}

/** All that one rule has sent to one receiver in one step. Cells are indices. */
export interface Packet {
  /** A run's packets are numbered as they are sent: by step, sender, rule and receiver. */
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly rule: PRule;
  /** The step in which it was sent: the first is 1. */
  readonly step: number;
  /** The time at which it was sent. */
  readonly stamp: number;
  /** They differ, and are in the order of `compareHeld`. */
  readonly objects: readonly Copies[];
}

export interface Crash {
  readonly step: number;
  readonly cell: number;
  /** Of the neighbors that it would have sent to, in cell order: those that still got its messages, and the others. */
  readonly reached: readonly number[];
  readonly missed: readonly number[];
}

/**
 * False for an application that is of no interest. It is asked in mid-step with the cells in any order, so it may
 * look at that cell alone.
 */
export type ApplicationFilter = (cell: number, instance: Instance) => boolean;

export interface Observer {
  /** The rules to hear about; default: all. The others run at nearly full speed. */
  watches?(rule: Rule): boolean;
  /** The cells to hear about; default: all. */
  readonly cells?: ReadonlySet<number>;
  /** Lets a skim pass over applications of a watched rule. The observer may still hear of them. */
  filterFor?(rule: Rule): ApplicationFilter | undefined;
  /**
   * For who only counts, since terms take long to turn into plain data. If true, a rule with terms may leave out its
   * values and targets, and its deliveries unless it sends messages.
   */
  isBriefAbout?(cell: number): boolean;
  /** True stops the run before the application. When the run goes on, it is applied without a second call. */
  before?(application: Application): boolean;
  after?(application: Application, deliveries: readonly Delivery[]): void;
  /**
   * At the end of a turn, for each copy that braces have worked on: what it has become, and what last changed it. At
   * the end of a step, for what a dissolving membrane passes on, and for all spikes, which only then arrive or are lost.
   */
  finished?(application: Application, delivery: Delivery): void;
  /** Between `before` and `after`: the application sends so many messages to a neighbor. */
  sent?(to: number, messages: number): void;
  /** At the end of the turn, for any cell. */
  crashed?(crash: Crash): void;
  /** For a step that is a delivery, whichever cells and rules are watched. */
  delivered?(step: number, packets: readonly Packet[]): void;
}
