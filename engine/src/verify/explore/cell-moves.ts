import type { Rule } from '../../model/rule';
import type { BudgetMeter } from '../runs/budget';
import type { CellTurns } from './cell-turns';
import { costOf, WORK } from './cost';
import type { CellLocals, CellMoves, Local, LocalCache } from './local-cache';
import { wordsOf } from './move-tables';

interface Move {
  /** As in an entry: after its cost. */
  readonly mail: readonly number[];
  readonly answers: readonly number[];
}

/** While the moves are gathered, on the generous side. */
const [MOVE_BYTES, LETTER_BYTES] = [400, 100];
const TURNS_BETWEEN_CHECKS = 256;

const NO_MOVES: CellMoves = { entry: [], afters: [], answers: undefined, rules: [], bytes: 0 };

/** Takes a local's turn under every choice, and keeps the different results. */
export function learnMoves(
  local: Local,
  others: CellLocals,
  turns: CellTurns,
  cache: LocalCache,
  meter: BudgetMeter,
): CellMoves {
  const [free, rationed] = [0, 1].map(() => new Map<string, Map<string, Move>>());
  const rules = new Set<Rule>();
  let [bytes, count] = [0, 0];
  for (const turn of turns.all(local.cell, local.packed)) {
    meter.checkMemory(bytes + turns.bytes);
    if (++count % TURNS_BETWEEN_CHECKS === 0) meter.checkStop();
    if (!turn) continue;
    const mail = wordsOf(costOf(WORK, turn.messages));
    for (const { to, packed } of turn.mail) mail.push(to, cache.internParcel(packed));
    for (const rule of turn.rules) rules.add(rule);
    const byAfter = turn.isRationed ? rationed : free;
    const byMail = byAfter.get(turn.after) ?? new Map<string, Move>();
    if (byMail.size === 0) bytes += 2 * turn.after.length;
    byAfter.set(turn.after, byMail);
    const key = mail.join();
    if (!byMail.has(key)) {
      byMail.set(key, { mail, answers: turn.answers });
      bytes += MOVE_BYTES + 8 * turn.answers.length;
      for (const { packed } of turn.mail) bytes += LETTER_BYTES + packed.length;
    }
  }
  meter.spend(100);
  if (free.size === 0) return NO_MOVES;
  const outcomes = [...free.values(), ...rationed.values()].map((byMail) => [...byMail.values()]);
  const hasChoice = outcomes.some((moves) => moves.some(({ answers }) => answers.length > 0));
  const entry = entryOf(outcomes, free.size);
  cache.bytes += 150 + 8 * entry.length + (hasChoice ? bytes / 3 : 0);
  return {
    entry,
    afters: [...free.keys(), ...rationed.keys()].map((after) => cache.intern(others, local.cell, after)),
    answers: hasChoice ? outcomes.map((moves) => moves.map(({ answers }) => answers)) : undefined,
    rules: cache.internRules(rules),
    bytes: bytes + turns.bytes,
  };
}

function entryOf(outcomes: readonly (readonly Move[])[], freeCount: number): number[] {
  const entry = [outcomes.length, freeCount].concat(outcomes.map(() => 0));
  outcomes.forEach((moves, place) => {
    entry[2 + place] = entry.length;
    let at = entry.push(0, moves.length) + moves.length + 1;
    entry.push(at);
    for (const { mail } of moves) entry.push((at += mail.length));
    for (const { mail } of moves) for (const word of mail) entry.push(word);
  });
  // A copy has no room to spare.
  return entry.slice();
}

/** Writes an entry into a search's `moves` at `start`, with that search's codes. */
export function writeEntry(
  { entry, afters }: CellMoves,
  table: Int32Array,
  start: number,
  codeOf: (local: Local) => number,
): void {
  for (let at = 0; at < entry.length; at++) table[start + at] = entry[at];
  for (let place = 0; place < afters.length; place++) {
    const outcome = (table[start + 2 + place] += start);
    table[outcome] = codeOf(afters[place]);
    for (let move = 0; move <= table[outcome + 1]; move++) table[outcome + 2 + move] += start;
  }
}
