import { IntList } from './configurations';

/** A run that comes back to a configuration: its last one is the one at `loopStart` again. */
export interface Lasso {
  readonly path: readonly number[];
  readonly loopStart: number;
}

const [UNSEEN, OPEN] = [0, -1];

/** Which configuration can follow which. They are expanded in the order of their numbers, from 0, the start. */
export class StepGraph {
  private readonly targets = new IntList();
  private readonly ends = new IntList();
  /** By configuration: one more than the last configuration that led to it. */
  private readonly lastSources = new IntList();

  get expanded(): number {
    return this.ends.length;
  }

  /** With room for `longestRun`. */
  get bytes(): number {
    return this.targets.bytes + 3 * this.ends.bytes + this.lastSources.bytes;
  }

  /** A step from the configuration that is being expanded. */
  add(target: number): void {
    while (this.lastSources.length <= target) this.lastSources.push(0);
    if (this.lastSources.values[target] === this.expanded + 1) return;
    this.lastSources.values[target] = this.expanded + 1;
    this.targets.push(target);
  }

  finishConfiguration(): void {
    this.ends.push(this.targets.length);
  }

  successors(configuration: number): Int32Array {
    return this.targets.values.subarray(this.start(configuration), this.end(configuration));
  }

  /** The configurations of a longest run, or a run that can go on for ever. Unexpanded ones count as ends. */
  longestRun(): readonly number[] | Lasso {
    const targets = this.targets.values;
    // How many configurations the longest run from here has, once that is known.
    const lengths = new Int32Array(Math.max(1, this.lastSources.length));
    const path = [0];
    const cursors = [0];
    lengths[0] = OPEN;
    while (path.length > 0) {
      const top = path.length - 1;
      const configuration = path[top];
      const end = this.end(configuration);
      if (cursors[top] < end) {
        const next = targets[cursors[top]++];
        if (lengths[next] === OPEN) return this.shortestLassoThrough(next);
        if (lengths[next] !== UNSEEN) continue;
        lengths[next] = OPEN;
        path.push(next);
        cursors.push(this.start(next));
      } else {
        let longest = 0;
        for (let at = this.start(configuration); at < end; at++)
          longest = Math.max(longest, lengths[targets[at]]);
        lengths[configuration] = longest + 1;
        path.pop();
        cursors.pop();
      }
    }
    const run = [0];
    for (let rest = lengths[0] - 1; rest > 0; rest--) {
      const successors = this.successors(run[run.length - 1]);
      run.push(successors[successors.findIndex((next) => lengths[next] === rest)]);
    }
    return run;
  }

  private shortestLassoThrough(configuration: number): Lasso {
    const stem = configuration === 0 ? [0] : [0, ...this.shortestWay(0, configuration)];
    return { path: stem.concat(this.shortestWay(configuration, configuration)), loopStart: stem.length - 1 };
  }

  /** At least one step long, and without `from`. There must be such a way. */
  private shortestWay(from: number, to: number): number[] {
    const cameFrom = new Int32Array(this.lastSources.length).fill(-1);
    const queue = [from];
    for (let head = 0; cameFrom[to] < 0; head++) {
      for (const next of this.successors(queue[head])) {
        if (cameFrom[next] >= 0) continue;
        cameFrom[next] = queue[head];
        queue.push(next);
      }
    }
    const way = [to];
    for (let at = cameFrom[to]; at !== from; at = cameFrom[at]) way.push(at);
    return way.reverse();
  }

  private start(configuration: number): number {
    return configuration === 0 ? 0 : this.end(configuration - 1);
  }

  private end(configuration: number): number {
    return configuration < this.expanded ? this.ends.values[configuration] : this.targets.length;
  }
}
