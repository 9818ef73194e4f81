import type { AstNode } from 'langium';
import { closest } from '#engine/text/suggest';
import { grouped } from '#engine/text/words';
import { diagnostic, endOf, MAX_DIAGNOSTICS, replacement } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import { latexIn } from './common-mistakes';
import { keywordsOf, starts } from './grammar';
import { noteLoss, recoverHeader, recoverList } from './recovery';
import { is } from './scanner';
import type { Token } from './scanner';
import { between } from './source-text';
import type { Extent } from './source-text';
import type { StatementParser } from './statement-parser';
import { isArrow, isReserved } from './statements';
import { plusAsUnion } from './stateless-mistakes';
import { parseWhole } from './syntax-errors';
import type { SyntaxFile } from './syntax-file';
import { exceededNestingLimit, MAX_BLOCKS, refusal } from './text-limits';

/** `check B extends A uses Rules`. */
const LONGEST_HEADER = 6;

function adopt<Child extends AstNode>(container: AstNode, child: Child): Child {
  return Object.assign(child, { $container: container });
}

/** The grammar's `PmodFile` and `Block`, read so that a missing or stray brace costs one error. */
export class BlockReader {
  private block?: ast.Block;
  private braced = false;
  /** Among statements that belong to no block, of which only the first is reported. */
  private outside = false;

  private brokenLines = 0;
  /** The block's last statement, whether it could be read or not. */
  private previous: readonly Token[] = [];

  constructor(
    private readonly parser: StatementParser,
    private readonly file: SyntaxFile,
  ) {}

  /** Reading on would take long and could report nothing more. */
  get exhausted(): boolean {
    return this.brokenLines > MAX_DIAGNOSTICS || this.file.root.blocks.length > MAX_BLOCKS;
  }

  read(tokens: readonly Token[]): void {
    const first = tokens[0];
    if (is(first, '{')) return this.open(first);
    if (is(first, '}')) return this.close(first);
    if (is(first, 'import')) return this.readImport(tokens);
    if (starts(first, 'Header')) return this.readHeader(tokens);
    if (this.block) return this.readStatement(this.block, tokens);
    this.readStray(tokens);
  }

  finish(): void {
    const { block, file } = this;
    if (!block) return;
    if (this.braced) {
      const fix = replacement(endOf(file.spanOf(block)), `${file.lineBreak}}`, "Add '}'");
      const message = `'${block.header.name.text}' is never closed: '}' is missing.`;
      file.errors.add(diagnostic('syntax-error', file.spanOf(block.header), message, { fixes: [fix] }));
    } else {
      this.reportMissingBrace(block, ' {}');
    }
    this.block = undefined;
  }

  private open(brace: Token): void {
    if (this.block && !this.braced) Object.assign(this.block, { $end: brace.$end });
    else if (!this.outside)
      this.syntaxError(brace, "'{' must follow the name of a rule set, a module or a check.");
    if (this.block) this.braced = true;
    else this.outside = true;
  }

  private close(brace: Token): void {
    if (this.block) {
      this.requireBrace(this.block);
      Object.assign(this.block, { $end: brace.$end });
    } else if (!this.outside) {
      this.syntaxError(brace, "This '}' closes nothing.", ['']);
    }
    [this.block, this.outside] = [undefined, false];
  }

  private readStray(tokens: readonly Token[]): void {
    const mended =
      tokens.length <= LONGEST_HEADER && !tokens.some(isArrow)
        ? this.withKeywordMended(tokens, 'PmodFile')
        : undefined;
    if (mended) return this.read(mended);
    if ((tokens[0].kind === 'invalid' || latexIn(tokens)) && !this.outside) {
      // The character may be all that hides a block's keyword.
      parseWhole(this.parser, this.file, 'Header', tokens);
      this.loseFromRoot();
      this.outside = true;
    }
    const message = "This belongs inside a block, such as 'ruleset Name { … }' or 'module Name { … }'.";
    if (!this.outside) this.file.report({ code: 'misplaced-statement', message, ...extentOf(tokens) });
    this.outside = true;
  }

  private readImport(tokens: readonly Token[]): void {
    const { file } = this;
    const message = "'import' belongs at the top of the file, outside any block.";
    if (this.block) file.report({ code: 'misplaced-statement', message, ...extentOf(tokens) });
    const node = parseWhole(this.parser, file, 'Import', tokens);
    if (node) file.root.imports.push(adopt(file.root, node));
    else this.loseFromRoot();
  }

  private readHeader(tokens: readonly Token[]): void {
    const { file } = this;
    // `check a ->min s1` is a reserved word in the wrong place, and no new block.
    if (this.block && (tokens.length > LONGEST_HEADER || tokens.some(isArrow)))
      return this.readStatement(this.block, tokens);
    this.finish();
    const whole = parseWhole(this.parser, file, 'Header', tokens);
    const header = whole ?? recoverHeader(this.parser, tokens);
    this.outside = !header;
    if (!header) return this.loseFromRoot();
    const block: ast.Block = {
      $type: 'Block',
      $container: file.root,
      header,
      statements: [],
      ...extentOf(tokens),
    };
    adopt(block, header);
    if (file.root.blocks.push(block) > MAX_BLOCKS)
      file.report(
        refusal(header, `A file can have at most ${grouped(MAX_BLOCKS)} rule sets, modules and checks.`),
      );
    if (!whole) file.brokenHeaders.add(block);
    [this.block, this.braced, this.previous] = [block, false, []];
  }

  private readStatement(block: ast.Block, tokens: readonly Token[]): void {
    this.requireBrace(block);
    Object.assign(block, { $end: extentOf(tokens).$end });
    const statement = this.parseStatement(block, tokens);
    if (statement) block.statements.push(adopt(block, statement));
    this.previous = tokens;
  }

  private parseStatement(block: ast.Block, tokens: readonly Token[]): ast.Statement | undefined {
    const excess = exceededNestingLimit(tokens);
    if (excess) {
      this.file.report(excess);
    } else {
      const { node, failure } = this.parser.parse('Statement', tokens);
      const doubt = node?.$type === 'NeuronRuleLine' && plusAsUnion(tokens);
      if (doubt) this.file.report(doubt);
      if (!failure) return node;
      const mended = failure.rules.length > 0 && this.withKeywordMended(tokens, 'Statement');
      if (mended) return this.parseStatement(block, mended);
      if (this.endsPrevious(tokens)) this.reportBreak(extentOf(tokens));
      else parseWhole(this.parser, this.file, 'Statement', tokens);
    }
    this.brokenLines++;
    noteLoss(this.file, block, tokens);
    return recoverList(this.parser, tokens);
  }

  /** `a(5)` on the line after `cell 1: s0 a(3)`. */
  private endsPrevious(tokens: readonly Token[]): boolean {
    const whole = [...this.previous, ...tokens];
    return (
      this.file.startsLine(tokens[0]) &&
      !is(tokens[0], '|') &&
      !exceededNestingLimit(whole) &&
      !this.parser.parse('Statement', whole).failure
    );
  }

  private reportBreak(rest: Extent): void {
    const { file } = this;
    const gap = { $start: extentOf(this.previous).$end, $end: rest.$start };
    const text = ` ${file.textOf(rest)}${file.textOf(gap).trimEnd()}`;
    const fix = replacement(file.spanOf(between(gap, rest)), text, 'Join it to the statement above');
    const message =
      "This is no statement, and the one above has ended. A statement goes on only in an open bracket, after a comma or an operator, or at a '|'.";
    file.errors.add(diagnostic('syntax-error', file.spanOf(rest), message, { fixes: [fix] }));
  }

  /** `objcts a, b`: reports the misspelling, and gives the statement that was meant. */
  private withKeywordMended(
    [first, ...others]: readonly Token[],
    rule: 'PmodFile' | 'Statement',
  ): Token[] | undefined {
    if (first.kind !== 'word' || isReserved(first)) return undefined;
    const keyword = closest(first.text, keywordsOf(rule));
    if (keyword === undefined) return undefined;
    const mended = [{ ...first, text: keyword }, ...others];
    if (
      rule === 'Statement' &&
      (exceededNestingLimit(mended) || this.parser.parse('Statement', mended).failure)
    )
      return undefined;
    this.syntaxError(first, `No statement starts with '${first.text}'. Did you mean '${keyword}'?`, [
      keyword,
    ]);
    return mended;
  }

  private loseFromRoot(): void {
    this.brokenLines++;
    this.file.damaged.add(this.file.root);
  }

  private requireBrace(block: ast.Block): void {
    if (!this.braced) this.reportMissingBrace(block, ' {');
    this.braced = true;
  }

  private reportMissingBrace(block: ast.Block, missing: string): void {
    if (this.file.brokenHeaders.has(block)) return;
    const last = block.header.ruleSet ?? block.header.base ?? block.header.name;
    this.syntaxError(last, `After '${last.text}', expected '{'.`, [this.file.textOf(last) + missing]);
  }

  private syntaxError({ $start, $end }: Extent, message: string, repairs?: string[]): void {
    this.file.report({ code: 'syntax-error', message, repairs, $start, $end });
  }
}

const extentOf = (tokens: readonly Token[]): Extent => between(tokens[0], tokens[tokens.length - 1]);
