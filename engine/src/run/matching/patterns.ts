// Written objects, with every name turned into a register. Registers are numbers in one array.
import { hasBraces, variableNamesIn } from '../../model/parts';
import { ANONYMOUS, itemsOf } from '../../model/rule';
import type { AnyCell, CellRef, Comparison, CountedPattern, Part, Pattern } from '../../model/rule';
import { patternSource } from '../../notation/source';
import type { ObjectKind } from '../program';
import type { Store } from '../store';

/** The register that holds the cell whose turn it is. */
export const SELF = 0;
/** In place of a register, for `*`. */
export const ANY = -1;

export interface CompiledObject {
  readonly written: CountedPattern;
  readonly kind: ObjectKind;
  readonly count: number;
  /** Holds the object that it matches, or that it is built into. */
  readonly register: number;
  readonly subscripts: readonly number[];
  readonly parts: readonly CompiledPart[];
  /** The registers of all the variables within it, with `ANY` if they do not settle which object it is. */
  readonly needs: readonly number[];
  /** For an object to be built: the register of the same object, where the rule has matched it. */
  readonly sameAs?: number;
}

export interface CompiledPart {
  readonly written: Part;
  readonly units: number;
  /** Each once. A variable's register holds its units, and the next one its list. */
  readonly variables: readonly { readonly register: number; readonly count: number }[];
  readonly objects: readonly CompiledObject[];
  readonly needs: readonly number[];
}

export interface CompiledComparison {
  readonly written: Comparison;
  readonly left: CompiledPart;
  readonly right: CompiledPart;
  readonly needs: readonly number[];
}

export interface Variable {
  readonly name: string;
  readonly register: number;
  /** How often it has been met. */
  uses: number;
}

const distinct = (registers: readonly number[]): number[] => [...new Set(registers)];

/** Compiles the objects of one rule, or of one inhibitor within it. */
export class PatternScope {
  /** Its own variables, as first met. */
  readonly cells: Variable[] = [];
  readonly values: Variable[] = [];
  /** By spelling, the registers of the objects that `reuse` was given. */
  private readonly matched = new Map<string, number>();
  private readonly outermost = new Map<CountedPattern, CompiledObject>();
  private readonly byName = new Map<string, Variable>();

  constructor(
    private readonly store: Store,
    readonly registers: number[] = [0],
    readonly outer?: PatternScope,
  ) {}

  /** Names that this scope does not have by now are the inner scope's own. */
  inner(): PatternScope {
    return new PatternScope(this.store, this.registers, this);
  }

  allocate(count = 1, initial = 0): number {
    for (let at = 0; at < count; at++) this.registers.push(initial);
    return this.registers.length - count;
  }

  cell(ref: CellRef | AnyCell): number {
    switch (ref.kind) {
      case 'self':
        return SELF;
      case 'any':
        return ANY;
      case 'cell':
        return this.allocate(1, this.store.topology.indexOf(ref.id) ?? this.store.cellCount);
      case 'variable':
        return this.variable(`_${ref.name}`, ref.name, this.cells, 1).register;
    }
  }

  value(name: string): number {
    const key = name === ANONYMOUS ? `${this.registers.length}` : name;
    return this.variable(key, name, this.values, 2).register;
  }

  objects(objects: readonly CountedPattern[]): CompiledObject[] {
    return objects
      .filter(({ count }) => count > 0)
      .map((written) => {
        const object = this.object(written);
        this.outermost.set(written, object);
        return object;
      });
  }

  /** Objects that are compiled from now on take these, and those inside them, as they are and do not build them again. */
  reuse(objects: readonly CompiledObject[]): void {
    for (const { written, register, parts } of objects) {
      if (hasBraces(written)) continue;
      if (parts.length > 0 && !variableNamesIn(itemsOf(written)).includes(ANONYMOUS))
        this.matched.set(patternSource(written), register);
      for (const part of parts) this.reuse(part.objects);
    }
  }

  /** For an object that `objects` was given. */
  compiledFrom(written: CountedPattern): CompiledObject {
    return this.outermost.get(written) ?? this.objects([written])[0];
  }

  object(object: Pattern & { count?: number }): CompiledObject {
    const written = { ...object, count: object.count ?? 1 };
    const subscripts = written.subscripts.map((ref) => this.cell(ref));
    const parts = (written.parts ?? []).map((part) => this.part(part));
    const open = subscripts.filter(
      (register, at) => register === ANY || written.subscripts[at].kind === 'variable',
    );
    const needs = distinct([...open, ...parts.flatMap((part) => part.needs)]);
    const kind = this.store.program.objectOf(written);
    return {
      written,
      kind,
      count: written.count,
      register: this.allocate(),
      subscripts,
      parts,
      needs,
      sameAs: this.matched.size > 0 ? this.matched.get(patternSource(written)) : undefined,
    };
  }

  part(written: Part): CompiledPart {
    let units = 0;
    const counts = new Map<number, number>();
    const objects: CompiledObject[] = [];
    for (const item of written.items.filter(({ count }) => count > 0)) {
      switch (item.kind) {
        case 'units':
          units += item.count;
          break;
        case 'variable': {
          const register = this.value(item.name);
          counts.set(register, (counts.get(register) ?? 0) + item.count);
          break;
        }
        case 'object':
          objects.push(this.object(item));
          break;
      }
    }
    const variables = [...counts].map(([register, count]) => ({ register, count }));
    const needs = distinct([
      ...counts.keys(),
      ...objects.flatMap((it) => it.needs),
      ...(written.braces ? [ANY] : []),
    ]);
    return { written, units, variables, objects, needs };
  }

  comparison(written: Comparison): CompiledComparison {
    const [left, right] = [this.part({ items: written.left }), this.part({ items: written.right })];
    return { written, left, right, needs: distinct([...left.needs, ...right.needs]) };
  }

  private variable(key: string, name: string, own: Variable[], width: number): Variable {
    let variable = this.byName.get(key) ?? this.outer?.byName.get(key);
    if (!variable) {
      own.push((variable = { name, register: this.allocate(width), uses: 0 }));
      this.byName.set(key, variable);
    }
    variable.uses++;
    return variable;
  }
}
