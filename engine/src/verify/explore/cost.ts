// What it costs to go from one configuration to the next, as one number: the kind of step, the steps and the messages.

/** Rules apply; they apply while packets wait; packets arrive; they arrive, and `time` goes up. */
export const [WORK, HOLDING_UP, DELIVERY, TICK] = [0, 1, 2, 3];
/** That one cost can stand for. */
export const MAX_STEPS = 32;

const STEP = 4;
const MESSAGE = STEP * MAX_STEPS;

export const costOf = (kind: number, messages: number): number => kind + messages * MESSAGE;

export const kindOf = (cost: number): number => cost % STEP;
export const stepsOf = (cost: number): number => 1 + Math.floor((cost % MESSAGE) / STEP);
export const messagesOf = (cost: number): number => Math.floor(cost / MESSAGE);
/** With delays. */
export const timeOf = (cost: number): number => (kindOf(cost) === TICK ? 1 : 0);

/** With one more step, in which rules apply. */
export const withStep = (cost: number, next: number): number => cost + STEP + next - kindOf(next);
