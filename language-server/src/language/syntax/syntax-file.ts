import type { AstNode } from 'langium';
import { diagnostic, DiagnosticList, replacement } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import { Descriptions } from './descriptions';
import type { ScanError, Token } from './scanner';
import { SourceText } from './source-text';
import type { Extent } from './source-text';

/** A parsed text. A line that could not be parsed is not in the tree, but for what a broken list still declares. */
export class SyntaxFile extends SourceText {
  readonly root: ast.PmodFile = {
    $type: 'PmodFile',
    imports: [],
    blocks: [],
    $start: 0,
    $end: this.text.length,
  };
  readonly comments: Token[] = [];
  /** The blocks that lost a statement, and the root if it lost an import or a block. */
  readonly damaged = new Set<AstNode>();
  // What was lost, so that the errors which would only follow from the loss can be kept back.
  readonly brokenHeaders = new Set<ast.Block>();
  /** The blocks that lost a `graphs` line, or an `arcs` line that would have declared cells. */
  readonly brokenGraphs = new Set<ast.Block>();
  readonly brokenStatements: Extent[] = [];
  readonly brokenLabels = new Set<string>();
  /** The objects with commas in a part, by the offset of the first comma. */
  readonly commaParts = new Map<number, { readonly name: string; readonly commas: number }>();
  readonly errors = new DiagnosticList();
  private descriptions?: Descriptions;

  /** The syntax errors. */
  get diagnostics(): readonly Diagnostic[] {
    return this.errors.items;
  }

  report(fault: ScanError): void {
    if (this.errors.full) return;
    const { code, message, repairs, repaired = fault } = fault;
    const fixes = repairs?.map((text) =>
      replacement(
        this.spanOf(repaired),
        text,
        text.trim() ? `Change to '${text.trim()}'` : `Remove '${this.textOf(fault)}'`,
      ),
    );
    this.errors.add(diagnostic(code, this.spanOf(fault), message, fixes && { fixes }));
  }

  descriptionOf(node: AstNode): string | undefined {
    if (this.comments.length === 0) return undefined;
    this.descriptions ??= new Descriptions(this, this.comments);
    return this.descriptions.of(node.$type === 'Block' ? (node as ast.Block).header : node);
  }
}
