import { appliesAsOftenAsItFits, appliesOneInstanceOnly } from '../../model/rule';
import type { Pattern } from '../../model/rule';
import { GROUND, all, totalCode } from './operands';
import type { Operands, Use } from './operands';

interface Inhibitor {
  readonly levels: readonly number[];
  readonly absent: string;
}

/** In halves, since a call takes only so many arguments. */
function leastCode(values: readonly string[]): string {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  return `Math.min(${leastCode(values.slice(0, half))}, ${leastCode(values.slice(half))})`;
}

export interface SearchOptions {
  /** What `found` does: it applies the instance, and so the search must look again at what remains. */
  readonly applies?: boolean;
  /** Starts at the instance in the array `start`, not at the first. */
  readonly resumes?: boolean;
}

/**
 * The one definition of which instances of a rule are applicable, in what order, and how often. It is written
 * out as code: one loop for each variable, which leaps from one object that the cell holds to the next.
 */
export class Matcher {
  readonly needs: readonly Use[];
  private readonly inhibitors: readonly Inhibitor[];
  private readonly depth: number;

  /** An `optimistic` matcher ignores the inhibitors that the rule's other instances might consume. */
  constructor(
    private readonly operands: Operands,
    optimistic = false,
  ) {
    const { rule, variables } = operands.interned;
    const consumed = new Set(rule.left.map(({ name }) => name));
    this.needs = operands.uses(rule.left, rule.promoters);
    this.inhibitors = rule.inhibitors
      .filter((object) => !(optimistic && consumed.has(object.name)))
      .map((object) => this.inhibitor(object));
    this.depth = variables.length;
  }

  /** Runs `found` for each applicable instance in order, with the instance in `v0`, `v1`, …. */
  search(found: string, options: SearchOptions = {}): string {
    const ready = all([...this.presences(), ...this.amounts(GROUND), ...this.absences(GROUND)]);
    return `search: if (${ready}) {\n${this.loop(0, found, options)}\n}`;
  }

  /** Whether the instance in `v0`, `v1`, … is applicable. */
  applicable(): string {
    const levels = Array.from({ length: this.depth + 1 }, (_, index) => index + GROUND);
    return all(
      levels.flatMap((level) => [
        ...this.differences(level),
        ...this.amounts(level),
        ...this.absences(level),
      ]),
    );
  }

  /** How often an applicable instance is applied. */
  times(): string {
    const taken = this.needs.filter((use) => use.count > 0);
    if (!appliesAsOftenAsItFits(this.operands.interned.rule) || taken.length === 0) return '1';
    const fits = taken.map((use) => {
      const kept = totalCode(use, (other) => other.promoting);
      const each = totalCode(use, (other) => other.count);
      const spare = this.operands.held(use.kind, use.places) + (kept === '0' ? '' : ` - ${kept}`);
      return each === '1' ? spare : `quotient(${spare}, ${each})`;
    });
    return leastCode(fits);
  }

  private loop(level: number, found: string, options: SearchOptions): string {
    if (level === this.depth) return this.innermost(found, options);
    const variable = `v${level}`;
    const outerAtStart = Array.from({ length: level }, (_, outer) => `v${outer} === start[${outer}]`);
    const start = options.resumes ? `${all(outerAtStart)} ? start[${level}] : 0` : '0';
    const [lead, ...others] = this.needs.flatMap((use) => this.leap(use, level) ?? []);
    const conditions = [...this.differences(level), ...this.amounts(level, true), ...this.absences(level)];
    return [
      `level${level}: for (let ${variable} = ${start}, misses${level} = 0; ${variable} < n; ${variable}++) {`,
      level > 0 ? `runtime.countTry(cell, ${this.operands.interned.id});` : '',
      lead === undefined ? '' : `${variable} = ${lead} | 0; if (${variable} === n) break;`,
      ...others.map(
        (leap) =>
          `{ const next = ${leap} | 0; if (next !== ${variable}) { ${variable} = next - 1; continue; } }`,
      ),
      conditions.length > 0 ? `if (!(${all(conditions)})) continue;` : '',
      this.isInterchangeable(level) ? `if (misses${level}++ > ${this.depth}) break;` : '',
      this.loop(level + 1, found, options),
      '}',
    ]
      .filter(Boolean)
      .join('\n');
  }

  private innermost(found: string, { applies }: SearchOptions): string {
    if (this.depth === 0) return found;
    if (applies && appliesOneInstanceOnly(this.operands.interned.rule)) return `${found}\nbreak search;`;
    const lines = [found];
    if (applies) lines.push(`if (!(${all([...this.amounts(GROUND), ...this.presences()])})) break search;`);
    for (let level = 0; level < this.depth; level++)
      if (this.isInterchangeable(level)) lines.push(`misses${level} = 0;`);
    for (let level = 0; applies && level < this.depth - 1; level++) {
      lines.push(`if (!(${all(this.amounts(level))})) continue level${level};`);
    }
    return lines.join('\n');
  }

  /**
   * Whether the inner loops depend on this variable only by having to differ from it. Then a few misses in a row
   * show that no other cell would do either, and a variable that runs over all cells need not visit them.
   */
  private isInterchangeable(level: number): boolean {
    return (
      level < this.depth - 1 &&
      !this.needs.some((use) => use.places.some((place) => place.level === level)) &&
      !this.inhibitors.some(({ levels }) => levels.includes(level) && Math.max(...levels) > level)
    );
  }

  /** The least value of the variable, from its present one on, for which the cell holds such an object; or `n`. */
  private leap({ kind, places }: Use, level: number): string | undefined {
    const at = places.findIndex((place) => place.level === level);
    if (at < 0) return undefined;
    if (kind.arity === 1) return `bags.seek(${this.operands.bag(kind)}, v${level}, n)`;
    const other = places[1 - at];
    if (other.level < level) return this.operands.nextBeside(kind, 1 - at, other, `v${level}`);
    return `bags.seek(${this.operands.bag(kind, at)}, v${level} * n, n * n) / n`;
  }

  /** Each object with a variable is there with some subscript: the quick way to rule out most rules. */
  private presences(): string[] {
    const kinds = new Set(this.needs.filter((use) => use.level > GROUND).map((use) => use.kind));
    return [...kinds].map((kind) => `words[${this.operands.bag(kind)}] !== 0`);
  }

  /** Enough remains of the objects that this level completes. A leap has already found one copy. */
  private amounts(level: number, leapt = false): string[] {
    return this.needs
      .filter((use) => use.level === level)
      .flatMap((use) => {
        const needed = totalCode(use, (other) => (other.level <= level ? other.count + other.promoting : 0));
        const foundByLeap = leapt && use.places.filter((place) => place.level === level).length === 1;
        return foundByLeap && needed === '1'
          ? []
          : [`${this.operands.held(use.kind, use.places)} >= ${needed}`];
      });
  }

  private absences(level: number): string[] {
    return this.inhibitors
      .filter(({ levels }) => Math.max(GROUND, ...levels) === level)
      .map(({ absent }) => absent);
  }

  private differences(level: number): string[] {
    return Array.from({ length: level }, (_, outer) => `v${level} !== v${outer}`);
  }

  private inhibitor(object: Pattern): Inhibitor {
    const kind = this.operands.program.objectOf(object);
    const places = this.operands.placesOf(object);
    const given = places.filter((place) => place !== undefined);
    const levels = given.map((place) => place.level);
    if (given.length === places.length) return { levels, absent: `${this.operands.held(kind, given)} === 0` };
    if (given.length === 0) return { levels, absent: `words[${this.operands.bag(kind)}] === 0` };
    return {
      levels,
      absent: `${this.operands.nextBeside(kind, places.indexOf(given[0]), given[0], '0')} === n`,
    };
  }
}
