import { LIMITS } from '#engine/model/limits';
import type { SourceSpan } from '#engine/model/source';
import { decodeText } from '#formats/decode';
import type { Loaded } from '#language';
import type { DebugFiles, Overlays } from './files';
import { LineMap } from './line-map';

/** 0-based. */
export interface LinePosition {
  readonly uri: string;
  readonly line: number;
  readonly character?: number;
}

/** Where a position has got to in the other text of a `LineMap`, or else the nearest one. */
export function mapped(position: LinePosition, map?: LineMap): LinePosition {
  if (!map) return position;
  const { uri, line, character } = position;
  return { uri, line: map.nearestLine(line), character: map.keepsColumns(line) ? character : undefined };
}

interface EditedFile {
  readonly text: string;
  readonly fromLaunch: LineMap;
  toLaunch?: LineMap;
}

/** The files of a run as they are now. The run keeps the rules that it was launched with, and their old places. */
export class EditedSources {
  private readonly edited = new Map<string, EditedFile>();
  /** The files whose text is not what the disk has, and which request gave it. */
  private readonly given = new Map<string, 'launch' | 'change'>();

  constructor(
    private readonly loaded: Loaded,
    private readonly files: DebugFiles,
    overlays: Overlays = [],
  ) {
    for (const { uri } of overlays) this.given.set(this.uriOf(uri), 'launch');
  }

  /** The URI by which the run knows a file, however the client spells it. */
  uriOf(pathOrUri: string): string {
    return this.files.sourceUriOf(this.loaded, pathOrUri) ?? this.files.toUri(pathOrUri);
  }

  /** The files in which more than comments and layout has changed. */
  get staleFiles(): string[] {
    return [...this.edited].flatMap(([uri, { fromLaunch }]) => (fromLaunch.changesCode ? uri : []));
  }

  /** Undefined for a file that is no part of the run. */
  textOf(uri: string): string | undefined {
    return this.edited.get(uri)?.text ?? this.loaded.sources.get(uri);
  }

  /** Without a text, the disk has it again. */
  change(uri: string, text?: string): void {
    if (text === undefined) return void this.given.delete(uri);
    this.given.set(uri, 'change');
    this.setText(uri, text);
  }

  /** Reads the files that the client keeps no text for. `saved` is one that it says it has saved. */
  async readDisk(saved = ''): Promise<void> {
    if (this.given.get(saved) === 'launch') this.given.delete(saved);
    for (const uri of this.loaded.sources.keys()) {
      if (this.given.has(uri)) continue;
      const text = await this.files
        .read(uri, LIMITS.sourceBytes)
        .then(decodeText)
        // A file that is gone still has its old lines.
        .catch(() => undefined);
      if (text !== undefined) this.setText(uri, text);
    }
  }

  /** Whether the line on which a span of the launched text starts has been changed or removed. */
  isChanged({ uri, start }: SourceSpan): boolean {
    return this.edited.get(uri)?.fromLaunch.isChanged(start.line) ?? false;
  }

  /** Where a span of the launched text is now, or would be. */
  presentSpan(span: SourceSpan): SourceSpan {
    return this.edited.get(span.uri)?.fromLaunch.nearestSpan(span) ?? span;
  }

  /** Where a position of the present text was at the launch. Undefined if its line has no code that the run knows. */
  launchedPosition(position: LinePosition): LinePosition | undefined {
    const file = this.edited.get(position.uri);
    if (!file) return position;
    file.toLaunch ??= new LineMap(file.text, this.loaded.sources.get(position.uri) ?? '');
    return file.toLaunch.lineOf(position.line) === undefined ? undefined : mapped(position, file.toLaunch);
  }

  private setText(uri: string, text: string): void {
    const launched = this.loaded.sources.get(uri);
    if (launched === undefined || launched === text) this.edited.delete(uri);
    else if (text !== this.textOf(uri))
      this.edited.set(uri, { text, fromLaunch: new LineMap(launched, text) });
  }
}
