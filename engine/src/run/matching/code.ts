// Searches are written out as JavaScript, so that each runs as straight code over its own registers.
import type { Program } from '../program';

/** An expression. It holds only numbers and fixed names, and never a user's text. */
export type Code = string;

export const allOf = (tests: readonly Code[]): Code => `(${tests.join(' && ') || 'true'})`;
export const inTurn = (actions: readonly Code[]): Code => `(${actions.join(', ') || 'true'})`;

type Linker = (r: number[], things: readonly object[]) => unknown;

/** Machines of one program may come in thousands, and write the same code. */
const linkers = new WeakMap<Program, Map<string, Linker>>();

/** Writes and compiles code, in which `r` is the array of registers. */
export class Coder {
  private readonly things: object[] = [];
  private readonly names = new Map<object, Code>();
  private temporaries = 0;

  constructor(
    private readonly program: Program,
    private readonly registers: number[],
  ) {}

  /** A template whose objects and functions become names for them. */
  readonly js = (text: TemplateStringsArray, ...holes: (Code | number | boolean | object)[]): Code =>
    holes.reduce<Code>((code, hole, at) => code + this.codeOf(hole) + text[at + 1], text[0]);

  /** A variable of its own. */
  temporary(): Code {
    return `t${this.temporaries++}`;
  }

  compile<Result>(code: Code): Result {
    const known = linkers.get(this.program) ?? new Map<string, Linker>();
    linkers.set(this.program, known);
    let link = known.get(code);
    if (!link) {
      const declarations = [...new Set(code.match(/\b[at]\d+\b/g))].map((name) =>
        name.startsWith('a') ? `const ${name} = things[${name.slice(1)}];` : `var ${name} = 0;`,
      );
      link = new Function('r', 'things', `'use strict';${declarations.join('')}\nreturn ${code};`) as Linker;
      known.set(code, link);
    }
    return link(this.registers, this.things) as Result;
  }

  /** For what is seldom asked: it is written and compiled at the first call. */
  lazily<Result>(write: () => Code): () => Result {
    let compiled: (() => Result) | undefined;
    return () => (compiled ??= this.compile<() => Result>(`() => ${write()}`))();
  }

  private codeOf(hole: Code | number | boolean | object): Code {
    if (typeof hole !== 'object' && typeof hole !== 'function') return `${hole}`;
    if (!this.names.has(hole)) this.names.set(hole, `a${this.things.push(hole) - 1}`);
    return this.names.get(hole) as Code;
  }
}
