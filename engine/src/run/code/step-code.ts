import { LIMITS } from '../../model/limits';
import { LETTER } from '../mail';
import type { Block, Program } from '../program';
import { STILL, STOPPED, blockCode } from './block-code';
import type { LoopVariant } from './block-code';
import { compileCode } from './link';
import type { Linkable } from './link';

export type LoopExit = 'halted' | 'reached' | 'yielded' | 'stopped';
export type Advance = (untilStep: number, work: number) => LoopExit;

/** Takes the turns, or the ends of turns, that the step loop cannot. Both return a block, `STILL` or `STOPPED`. */
export interface TurnTaker {
  /** Whether cells must move in cell order. */
  readonly keepsOrder: boolean;
  readonly isInTurn: boolean;
  takeOver(cell: number, rule: number, target: number): number;
  resume(): number;
  /** After the turns of a step. False if the run has halted. */
  endStep(hasMoved: boolean): boolean;
  /** For a rule with terms. */
  runnerOf(rule: number): { runAll(cell: number, isSeen: boolean): number; readonly applied: number };
}

/** A few rules run best inside the step loop. Many are optimized sooner and better as one function a state. */
const MAX_RULES_IN_LOOP = 12;
/**
 * Code that serves one machine alone is compiled with that machine's arrays as constants, and is much faster.
 * Small machines come in thousands and run briefly, so they share.
 */
const FEWEST_CELLS_FOR_OWN_CODE = 64;

type Cache = WeakMap<Program, Linkable<Advance, TurnTaker>>;
const shared: Record<LoopVariant, Cache> = {
  plain: new WeakMap(),
  skimming: new WeakMap(),
  stepwise: new WeakMap(),
};
let serial = 0;

export function stepCode(
  program: Program,
  cellCount: number,
  variant: LoopVariant,
): Linkable<Advance, TurnTaker> {
  // The serial number keeps the JavaScript engine from sharing the code after all.
  const fresh = (): Linkable<Advance, TurnTaker> =>
    compileCode(program, `${stepSource(program, variant)} // ${serial++}`);
  if (cellCount >= FEWEST_CELLS_FOR_OWN_CODE) return fresh();
  const cache = shared[variant];
  const code = cache.get(program) ?? fresh();
  cache.set(program, code);
  return code;
}

/** `step-loop.example.js`, beside this file, shows what this writes for a small rule set. */
export function stepSource(program: Program, variant: LoopVariant): string {
  const isStepwise = variant === 'stepwise';
  const ifStepwise = (code: string): string => (isStepwise ? code : '');
  const blocks = program.blocks.filter((block) => block.rules.length > 0);
  const searches = program.rules.some(({ usesTerms, variables }) => usesTerms || variables.length > 1);
  const hasOneState = program.blocks.length === 1;
  const inLoop = program.rules.length <= MAX_RULES_IN_LOOP;
  const turnCode = (block: Block): string[] => blockCode(program, block, variant);
  const pieceFunction = (code: string, isOnly: boolean): string => `(cell${isOnly ? '' : ', target'}) => {
let ${isOnly ? `target = ${STILL}, ` : ''}applied = 0${ifStepwise(', instances = 0, handedOver = -1')};
${code}
tally.applied = applied;${ifStepwise(' tally.instances = instances; tally.handedOver = handedOver;')}
return target;
}`;
  const functionFor = (block: Block): string => {
    const pieces = turnCode(block).map((code, _, all) => pieceFunction(code, all.length === 1));
    return pieces.length > 1 ? `inPieces([${pieces.join(',\n')}])` : (pieces[0] ?? 'rest');
  };
  // A table, unlike a switch of calls, spares the step loop from being compiled anew for each state it meets.
  const functions = (): string => `const tally = { applied: 0, instances: 0, handedOver: -1 };
const rest = () => ${STILL};
const inPieces = (pieces) => (cell) => {
  let target = ${STILL}, applied = 0, instances = 0;
  for (let at = 0; at < pieces.length && tally.handedOver < 0; at++) {
    target = pieces[at](cell, target); applied += tally.applied; instances += tally.instances;
  }
  tally.applied = applied; tally.instances = instances;
  return target;
};
const turns = [${program.blocks.map(functionFor).join(',\n')}];`;
  const dispatch = inLoop
    ? `switch (${hasOneState ? 0 : 'blocks[cell]'}) {\n${blocks.map((block) => `case ${block.id}: ${turnCode(block)[0]} break;`).join('\n')}\n}`
    : `{ target = turns[blocks[cell]](cell);
      if (target !== ${STILL}) { applied += tally.applied;${ifStepwise(' instances += tally.instances;')} }
      ${ifStepwise('handedOver = tally.handedOver; tally.handedOver = -1;')} }`;
  const saveProgress = `schedule.step = step; schedule.size = size; schedule.applications += applied; schedule.work += worked; work -= worked; applied = worked = 0;`;
  return `const turn = extra, { objectsById } = runtime.program;
${inLoop ? '' : functions()}
const deliver = (size) => {
${deliveryCode(program)}
};
return function advance(untilStep, work) {
let { step, size } = schedule, applied = 0, worked = 0, outcome = 'reached';
while (step < untilStep) {
  let position = 0, moved = 0;
  ${ifStepwise(`let instances = schedule.appliedInStep, resuming = turn.isInTurn;
  if (resuming) ({ position, moved } = schedule);
  else if (size > 1 && turn.keepsOrder) { schedule.size = size; schedule.sort(); }`)}
  for (; position < size; position++) {
    const cell = awake[position];
    let target = ${STILL}${ifStepwise(', handedOver = -1')};
    ${ifStepwise('if (!resuming) ')}${dispatch}
    ${ifStepwise(`if (resuming || handedOver >= 0) {
      ${saveProgress} schedule.position = position; schedule.moved = moved; schedule.appliedInStep = instances;
      target = resuming ? turn.resume() : turn.takeOver(cell, handedOver, target);
      if (target === ${STOPPED}) return 'stopped';
      resuming = false; ({ position, size, appliedInStep: instances } = schedule);
    }`)}
    if (target === ${STILL}) isAwake[cell] = 0;
    else { ${isStepwise ? 'targets[moved] = target;' : hasOneState ? '' : 'blocks[cell] = target;'} awake[moved++] = cell; }
  }
  worked += size + mail.size;
  size = moved;
  ${ifStepwise(`for (let at = 0; at < moved; at++) blocks[awake[at]] = targets[at];
  schedule.position = schedule.moved = schedule.appliedInStep = 0;`)}
  if (${isStepwise ? '!turn.endStep(moved > 0)' : 'moved === 0'}) { outcome = 'halted'; break; }
  if (mail.size > 0) size = deliver(size);
  ${searches ? 'worked += runtime.endStep();' : ''}
  schedule.step = ++step;
  if (worked >= work && step < untilStep) { outcome = 'yielded'; break; }
}
${saveProgress}
return outcome;
};`;
}

function deliveryCode({ plainCount, bagCount, objects }: Program): string {
  const plain = `(counts[to * ${plainCount} + object] += count)`;
  const unary = `bags.add(to * ${bagCount} + object - ${plainCount}, key, count)`;
  const subscripted = objects.some((kind) => kind.arity === 2 || kind.partCount > 0)
    ? 'store.add(to, objectsById[object], key, count)'
    : unary;
  return `const { words: letters, doubles: amounts, size: letterCount } = mail;
  for (let letter = 0; letter < letterCount; letter++) {
    const word = letter * ${LETTER.words}, double = letter * ${LETTER.doubles};
    const to = letters[word + ${LETTER.to}], object = letters[word + ${LETTER.object}];
    if (to < 0) continue;
    const key = amounts[double + ${LETTER.key}], count = amounts[double + ${LETTER.count}];
    if ((object < ${plainCount} ? ${plain} : ${subscripted}) > ${LIMITS.count}) {
      runtime.overflow(letters[word + ${LETTER.from}], to, object, key, letters[word + ${LETTER.rule}]);
    }
    if (isAwake[to] === 0) { isAwake[to] = 1; awake[size++] = to; }
  }
  mail.size = 0;
  return size;`;
}
