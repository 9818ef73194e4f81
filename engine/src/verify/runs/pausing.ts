/** Work that stops now and then, so that a thread with other duties can see to them. */
export type Pausing<Result> = Generator<void, Result>;

export function withoutPauses<Result>(work: Pausing<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
