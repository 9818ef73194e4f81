import { defaultChooser } from '../../run/choices/default';
import type { Chooser } from '../../run/chooser';
import { sameCounts } from '../../run/rule-choice';
import type { Counts } from '../../run/rule-choice';

interface Question {
  answer: Counts;
  readonly byDefault: Counts;
  /** All answers, the default among them. `undefined` is a dead end. */
  readonly answers: Iterator<Counts | undefined>;
}

/** Each way to deal so many copies to so many receivers. */
function* splits(receiverCount: number, copies: number): Generator<Counts> {
  const shares = Array.from({ length: receiverCount }, (_, at) => (at === 0 ? copies : 0));
  for (;;) {
    yield [...shares];
    const from = shares.findIndex((share) => share > 0);
    if (from === receiverCount - 1) return;
    const share = shares[from];
    shares[from] = 0;
    shares[from + 1]++;
    shares[0] = share - 1;
  }
}

/** Answers the questions of one step, which is taken again and again until it has gone every way. The defaults go first. */
export class EveryAnswer {
  private readonly questions: Question[] = [];
  private asked = 0;

  readonly chooser: Chooser = {
    ...defaultChooser,
    counts: (_, choice) => this.answer(choice.byDefault, choice.every()),
    split: (at, receivers, copies) =>
      this.answer(defaultChooser.split(at, receivers, copies), splits(receivers.length, copies)),
  };

  /** Before the step is taken again with the same answers. */
  rewind(): void {
    this.asked = 0;
  }

  /** Gives true when the step is to be taken, and false after a dead end. */
  *ways(): Generator<boolean> {
    const { questions } = this;
    questions.length = 0;
    yield true;
    for (let last = questions.at(-1); last; last = questions.at(-1)) {
      const next = last.answers.next();
      if (next.done) questions.pop();
      // A default split leaves off the zeros at its end, which its sum implies.
      else if (!next.value || sameCounts(last.byDefault, next.value)) yield false;
      else {
        last.answer = next.value;
        yield true;
      }
    }
  }

  private answer(byDefault: Counts, answers: Iterable<Counts | undefined>): Counts {
    return (this.questions[this.asked++] ??= {
      answer: byDefault,
      byDefault,
      answers: answers[Symbol.iterator](),
    }).answer;
  }
}
