import type { Uri } from 'vscode';
import { LIMITS } from '#engine/model/limits';
import { decodeText } from '#formats/decode';
import { nodeFiles } from '#language/node';
import type { Overlays } from '#language/node';
import { unsavedDocuments } from '../../host';
import { afterMove, FileWatch } from '../../host/file-watch';

/** None for a file that is gone, or too large to keep. */
function textsOf(uris: readonly string[], overlays: Overlays): Promise<(string | undefined)[]> {
  const files = nodeFiles(overlays);
  const textOf = async (uri: string) => decodeText(await files.read(uri, LIMITS.sourceBytes));
  return Promise.all(uris.map((uri) => textOf(uri).catch(() => undefined)));
}

/** Tells whether the files that a search read are still the same, in the editor or on the disk. */
export class SearchedFiles {
  private uris: readonly string[] = [];
  private texts = textsOf([], []);
  private readonly files = new FileWatch({
    changed: () => void this.compare(true),
    edited: () => void this.compare(true),
  });

  constructor(private readonly tell: (isStale: boolean) => void) {}

  /** `overlays` are those of the search. The user may have typed since it began. */
  watch(uris: readonly string[], overlays: Overlays): void {
    [this.uris, this.texts] = [uris, textsOf(uris, overlays)];
    this.files.watch(uris);
    void this.compare(false);
  }

  noticeMove(from: Uri, to: Uri): void {
    this.uris = this.uris.map((uri) => afterMove(uri, from, to));
    this.files.watch(this.uris);
  }

  dispose(): void {
    this.files.dispose();
    this.texts = textsOf([], []);
  }

  /** When some file `isTouched`, it may be one whose text is not known. */
  private async compare(isTouched: boolean): Promise<void> {
    const { texts } = this;
    const [before, now] = await Promise.all([texts, textsOf(this.uris, unsavedDocuments())]);
    if (texts !== this.texts) return;
    this.tell(before.some((text, at) => text !== now[at] || (isTouched && text === undefined)));
  }
}
