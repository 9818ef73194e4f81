import { createHash } from 'node:crypto';
import { LIMITS } from '#engine/model/limits';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { decodeText } from '#formats/decode';
import { urisOf } from '#language';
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

/** A graph file may be too large to keep. Decoding leaves out a byte-order mark, as an editor does. */
const digestOf = (content: Uint8Array | string): string =>
  createHash('sha256')
    .update(typeof content === 'string' ? content : new TextDecoder().decode(content))
    .digest('hex');

/** The files of a run as they are now. The run keeps the rules that it was launched with, and their old places. */
export class EditedSources {
  /** Its `.pmod` files and its graph files. */
  readonly uris: readonly string[];
  private readonly edited = new Map<string, EditedFile>();
  private readonly launchedGraphs = new Map<string, string>();
  private readonly stale = new Set<string>();
  /** The files whose text is not what the disk has, and which request gave it. */
  private readonly given = new Map<string, 'launch' | 'change'>();

  private constructor(
    private readonly loaded: Loaded,
    private readonly files: DebugFiles,
  ) {
    this.uris = urisOf(loaded);
  }

  static async of(loaded: Loaded, files: DebugFiles, overlays: Overlays = []): Promise<EditedSources> {
    const sources = new EditedSources(loaded, files);
    const texts = new Map(overlays.map(({ uri, text }) => [sources.uriOf(uri), text]));
    for (const uri of sources.uris) {
      if (texts.has(uri)) sources.given.set(uri, 'launch');
      if (loaded.sources.has(uri)) continue;
      const content = texts.get(uri) ?? (await files.read(uri, LIMITS.graphFileBytes));
      sources.launchedGraphs.set(uri, digestOf(content));
    }
    return sources;
  }

  /** The URI by which the run knows a file, however the client spells it. */
  uriOf(pathOrUri: string): string {
    const { files, uris } = this;
    const given = files.toUri(pathOrUri);
    if (uris.includes(given)) return given;
    const identity = files.fileIdentity(given);
    return uris.find((uri) => files.fileIdentity(uri) === identity) ?? given;
  }

  /** Those that have changed or are gone. In a `.pmod` file, comments and layout do not count. */
  get staleFiles(): string[] {
    return this.uris.filter((uri) => this.stale.has(uri));
  }

  /** Undefined unless it is a `.pmod` file of the run. */
  textOf(uri: string): string | undefined {
    return this.edited.get(uri)?.text ?? this.loaded.sources.get(uri);
  }

  /** Without a text, the disk has it again. */
  async change(uri: string, text?: string): Promise<void> {
    if (!this.uris.includes(uri)) return;
    if (text === undefined) {
      this.given.delete(uri);
      return this.read(uri);
    }
    this.given.set(uri, 'change');
    this.take(uri, text);
  }

  /** Reads the `.pmod` files. `saved` is one that the client says it has saved. */
  async readDisk(saved = ''): Promise<void> {
    if (this.given.get(saved) === 'launch') this.given.delete(saved);
    for (const uri of this.loaded.sources.keys()) await this.read(uri);
  }

  /** Unless the client keeps a text for it. A file that cannot be read still has its old lines. */
  async read(uri: string): Promise<void> {
    if (this.given.has(uri)) return;
    const maxBytes = this.launchedGraphs.has(uri) ? LIMITS.graphFileBytes : LIMITS.sourceBytes;
    try {
      this.take(uri, await this.files.read(uri, maxBytes));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.stale.add(uri);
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

  /** Where a position of the present text was at the launch, even if its line has been changed. Undefined for a new line. */
  launchedPosition(position: LinePosition): LinePosition | undefined {
    const file = this.edited.get(position.uri);
    if (!file) return position;
    file.toLaunch ??= new LineMap(file.text, this.loaded.sources.get(position.uri) ?? '');
    const launched = mapped(position, file.toLaunch);
    const isKept = file.toLaunch.lineOf(position.line) !== undefined;
    const isRewritten =
      file.fromLaunch.isChanged(launched.line) &&
      file.fromLaunch.nearestLine(launched.line) === position.line;
    return isKept || isRewritten ? launched : undefined;
  }

  private take(uri: string, content: Uint8Array | string): void {
    const digest = this.launchedGraphs.get(uri);
    if (!digest) this.setText(uri, decodeText(content));
    const isStale = digest ? digest !== digestOf(content) : this.edited.get(uri)?.fromLaunch.changesCode;
    if (isStale) this.stale.add(uri);
    else this.stale.delete(uri);
  }

  private setText(uri: string, text: string): void {
    const launched = this.loaded.sources.get(uri) ?? '';
    if (launched === text) this.edited.delete(uri);
    else if (text !== this.textOf(uri))
      this.edited.set(uri, { text, fromLaunch: new LineMap(launched, text) });
  }
}
