import { grouped } from '../text/words';
import { PastAllowance } from './past-limit';

/** The work of matching, which one turn can make as large as it likes. One way to match counts one. */
export class Effort {
  private spent = 0;
  private taken = 0;

  constructor(private readonly max = Infinity) {}

  countTry(): void {
    if (++this.spent > this.max)
      throw new PastAllowance(`tries more than ${grouped(this.max)} ways to match, the limit`);
  }

  /** For going through the objects of a part, which is quicker. The next try is refused if that was too much. */
  countObjects(count: number): void {
    this.spent += count >> 2;
  }

  /** What has been spent since the last call. */
  take(): number {
    const fresh = this.spent - this.taken;
    this.taken = this.spent;
    return fresh;
  }
}
