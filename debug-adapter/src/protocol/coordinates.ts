import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceSpan } from '#engine/model/source';
import { fileNameOf } from '#language';
import type { LinePosition } from '../launch/edited-sources';
import type { DebugFiles } from '../launch/files';
import type { LaunchedModule } from '../launch/launched-module';

export interface ClientPlace {
  source: DebugProtocol.Source;
  line: number;
  column: number;
}

/** These say that their columns start at 1, and yet read a completion's `start` as counted from 0. */
const CLIENTS_WITH_COMPLETIONS_FROM_0 = new Set(['neovim', 'vscode']);

/** Converts places between the model's form and the one that the client asked for. */
export class Coordinates {
  private readonly firstLine: number;
  private readonly firstColumn: number;
  private readonly firstCompletionColumn: number;
  private readonly wantsUris: boolean;
  /** The client's own path for a file, by the file's identity. It would open any other in a second editor. */
  private readonly spellings = new Map<string, string>();
  /** By URI, since a log point asks at every application. */
  private readonly identities = new Map<string, string>();

  constructor(
    private readonly files: DebugFiles,
    client: Partial<DebugProtocol.InitializeRequestArguments> = {},
  ) {
    this.firstLine = Number(client.linesStartAt1 ?? true);
    this.firstColumn = Number(client.columnsStartAt1 ?? true);
    this.firstCompletionColumn = CLIENTS_WITH_COMPLETIONS_FROM_0.has(client.clientID ?? '')
      ? 0
      : this.firstColumn;
    this.wantsUris = client.pathFormat === 'uri';
  }

  /** Only the start: an editor would select a whole span, where one stray key deletes it. */
  toClient({ uri, start }: SourceSpan): ClientPlace {
    const identity = this.identities.get(uri) ?? this.files.fileIdentity(uri);
    this.identities.set(uri, identity);
    const spelling = this.spellings.get(identity);
    return {
      source: {
        name: fileNameOf(spelling ? this.files.toUri(spelling) : uri),
        path: spelling ?? (this.wantsUris ? uri : this.files.toPath(uri)),
      },
      line: start.line + this.firstLine,
      column: start.character + this.firstColumn,
    };
  }

  noteSpelling(path: string): void {
    this.spellings.set(this.files.fileIdentity(path), path);
  }

  placeOf(
    program: LaunchedModule,
    { path = '' }: DebugProtocol.Source,
    line: number,
    column?: number,
  ): LinePosition {
    return { uri: program.sources.uriOf(path), line: this.lineOf(line), character: this.characterOf(column) };
  }

  completionStart(character: number): number {
    return character + this.firstCompletionColumn;
  }

  lineOf(line = this.firstLine): number {
    return line - this.firstLine;
  }

  characterOf(column?: number): number | undefined {
    return column === undefined ? undefined : column - this.firstColumn;
  }
}
