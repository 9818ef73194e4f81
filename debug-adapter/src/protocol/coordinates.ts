import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceSpan } from '#engine/model/source';
import { toPath, toUri } from '#language-server/node/files';
import { fileNameOf } from '#language-server/workspace/uris';
import type { Place } from '../breakpoints/lines';

export interface ClientPlace {
  source: DebugProtocol.Source;
  line: number;
  column: number;
}

/** Converts places between the model's form and the one that the client asked for. */
export class Coordinates {
  private readonly firstLine: number;
  private readonly firstColumn: number;
  private readonly wantsUris: boolean;

  constructor(client: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.firstLine = Number(client.linesStartAt1 ?? true);
    this.firstColumn = Number(client.columnsStartAt1 ?? true);
    this.wantsUris = client.pathFormat === 'uri';
  }

  /** Only the start: an editor would select a whole span, where one stray key deletes it. */
  toClient({ uri, start }: SourceSpan): ClientPlace {
    return {
      source: { name: fileNameOf(uri), path: this.wantsUris ? uri : toPath(uri) },
      line: start.line + this.firstLine,
      column: start.character + this.firstColumn,
    };
  }

  placeOf({ path = '' }: DebugProtocol.Source, line: number, column?: number): Place {
    return { uri: toUri(path), line: this.lineOf(line), character: this.characterOf(column) };
  }

  lineOf(line = this.firstLine): number {
    return line - this.firstLine;
  }

  characterOf(column?: number): number | undefined {
    return column === undefined ? undefined : column - this.firstColumn;
  }
}
