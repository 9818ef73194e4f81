import type { AstNode } from 'langium';
import { shapeOf } from '#engine/model/parts';
import type { SourceSpan } from '#engine/model/source';
import { isTerm } from '../../generated/ast';
import type { Block } from '../../generated/ast';
import { lastAtMost } from '../syntax/source-text';
import type { SyntaxFile } from '../syntax/syntax-file';

export type SymbolKind =
  'ruleSet' | 'module' | 'check' | 'state' | 'object' | 'label' | 'variable' | 'cell' | 'pick' | 'property';

export interface Home {
  readonly syntax: SyntaxFile;
  readonly block: Block;
}

const IMPLYING = ['StateRange', 'CellRange', 'GeneratedGraph', 'GraphFile', 'MembranesLine'];

/** What a name stands for. */
export class NamedSymbol {
  constructor(
    readonly kind: SymbolKind,
    readonly name: string,
    private readonly home: Home,
    /** The name as declared, or the range, generator or graph file that implies it. None for a rule set's cell, or the spike. */
    readonly node?: AstNode,
  ) {}

  get owner(): Block {
    return this.home.block;
  }

  /** Equal across files and loads. */
  get key(): string {
    return `${this.home.syntax.uri}#${(this.node ?? this.owner).$start}/${this.kind}/${this.name}`;
  }

  /** An object's name with its parts, `r()()`, as a vocabulary knows it. Any other symbol's name. */
  get shape(): string {
    const declared = this.kind === 'object' ? this.node?.$container : undefined;
    return isTerm(declared) ? shapeOf({ name: this.name, parts: declared.parts }) : this.name;
  }

  /** A variable in a part, as opposed to one that stands for a cell. */
  get isMultiset(): boolean {
    const holder = this.node?.$container;
    return this.kind === 'variable' && isTerm(holder) && holder.name === this.node;
  }

  get declaration(): SourceSpan | undefined {
    return this.node && this.home.syntax.spanOf(this.node);
  }

  /** Its declaration does not spell it out, so it cannot be renamed. */
  get implicit(): boolean {
    return !this.node || IMPLYING.includes(this.node.$type);
  }

  get description(): string | undefined {
    if (!this.node || this.kind === 'variable') return undefined;
    const described = this.implicit || this.kind === 'pick' ? this.node : this.node.$container;
    return described && this.home.syntax.descriptionOf(described);
  }
}

export interface Occurrence {
  /** A `Name`, `Numeral`, `Quoted`, `Label` or `State`. */
  readonly node: AstNode;
  readonly symbol: NamedSymbol;
  readonly declares: boolean;
}

/** The name that holds the offset, or ends at it. */
export function occurrenceAt(
  { occurrences }: { readonly occurrences: readonly Occurrence[] },
  offset: number,
): Occurrence | undefined {
  const found: Occurrence | undefined =
    occurrences[lastAtMost(occurrences, offset, ({ node }) => node.$start)];
  return found && offset <= found.node.$end ? found : undefined;
}
