import { SaxesParser } from 'saxes';
import { LIMITS } from '#engine/model/limits';

/** One XML text. Listen to `parser`, and then `read`. What is not well formed throws the `fault`. */
export class XmlReader {
  readonly parser = new SaxesParser();
  private readonly xml: string;
  private readonly skippedLines: number;

  constructor(
    text: string,
    private readonly fault: (message: string, line: number) => Error,
  ) {
    // XML allows nothing before its declaration, but pasted files often start with a blank line.
    this.xml = text.trimStart();
    this.skippedLines = text.slice(0, text.length - this.xml.length).split('\n').length - 1;
    this.parser.on('error', ({ message }) => {
      throw fault(`This is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`, this.line);
    });
  }

  get line(): number {
    return this.parser.line + this.skippedLines;
  }

  onText(take: (piece: string) => void): void {
    for (const event of ['text', 'cdata'] as const) this.parser.on(event, take);
  }

  requireDepth(depth: number): void {
    if (depth > LIMITS.nesting)
      throw this.fault(`Elements are nested deeper than the limit of ${LIMITS.nesting}.`, this.line);
  }

  read(): void {
    this.parser.write(this.xml).close();
  }
}
