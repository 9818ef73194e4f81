import { LIMITS } from '../model/limits';
import { grownLength } from './growth';

/** Where the parts of a letter are: four whole numbers in `words`, then two in `doubles`. */
export const LETTER = { words: 8, to: 0, object: 1, rule: 2, from: 3, doubles: 4, key: 2, count: 3 } as const;

export interface Letter {
  readonly from: number;
  readonly to: number;
  readonly object: number;
  readonly key: number;
  readonly count: number;
  readonly rule: number;
}

const MAX_WORDS = LIMITS.deliveriesInStep * LETTER.words;
const MAX_WORDS_AT_ONCE = 2 ** 20;

/** The products and messages of the step under way. */
export class Mail {
  words = new Int32Array(16 * LETTER.words);
  doubles = new Float64Array(this.words.buffer);
  size = 0;
  /** The words that may be used without asking. */
  private room = this.words.length;

  /** `beforeGrowing` may throw. */
  constructor(private readonly beforeGrowing: (cell: number, rule: number, letters: number) => void) {}

  /** Of the room that has been used, about. */
  get bytes(): number {
    return 4 * this.room;
  }

  post(from: number, to: number, object: number, key: number, count: number, rule: number): void {
    // Literal offsets keep this small enough for the compiler to inline.
    const at = this.size << 3;
    if (at === this.room) this.makeRoom(from, rule);
    const { words, doubles } = this;
    words[at] = to;
    words[at + 1] = object;
    words[at + 2] = rule;
    words[at + 3] = from;
    doubles[(at >> 1) + 2] = key;
    doubles[(at >> 1) + 3] = count;
    this.size++;
  }

  letterAt(place: number): Letter {
    const { words, doubles } = this;
    const word = place * LETTER.words;
    const double = place * LETTER.doubles;
    return {
      from: words[word + LETTER.from],
      to: words[word + LETTER.to],
      object: words[word + LETTER.object],
      key: doubles[double + LETTER.key],
      count: doubles[double + LETTER.count],
      rule: words[word + LETTER.rule],
    };
  }

  /** Removes the other letters, from letter `first` on. */
  keep(isKept: (from: number, to: number) => boolean, first = 0): void {
    const { words, size } = this;
    this.size = first;
    for (let word = first * LETTER.words; word < size * LETTER.words; word += LETTER.words) {
      if (isKept(words[word + LETTER.from], words[word + LETTER.to]))
        words.copyWithin(this.size++ * LETTER.words, word, word + LETTER.words);
    }
  }

  save(): Int32Array {
    return this.words.slice(0, this.size * LETTER.words);
  }

  restore(saved: Int32Array): void {
    if (saved.length > this.room) this.grow(saved.length);
    this.words.set(saved);
    this.size = saved.length / LETTER.words;
  }

  private makeRoom(from: number, rule: number): void {
    this.beforeGrowing(from, rule, this.size);
    this.grow(Math.min(this.room + Math.min(this.room, MAX_WORDS_AT_ONCE), MAX_WORDS));
  }

  private grow(room: number): void {
    if (room > this.words.length) {
      const words = new Int32Array(grownLength(room, MAX_WORDS));
      words.set(this.words.subarray(0, this.size * LETTER.words));
      this.words = words;
      this.doubles = new Float64Array(words.buffer);
    }
    this.room = room;
  }
}
