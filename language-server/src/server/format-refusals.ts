import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import type { Connection, DocumentFormattingParams, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

/** A request does not say whether it comes from format-on-save, but then the save follows at once. */
const SAVE_FOLLOWS_MS = 400;

/** Says why a document was not formatted: each time that the user asks, and once while it is saved with errors. */
export class FormatRefusals {
  private readonly pending = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly told = new Set<string>();

  constructor(
    private readonly connection: Connection,
    documents: TextDocuments<TextDocument>,
  ) {
    documents.onDidSave(({ document: { uri } }) => {
      if (this.told.has(uri)) clearTimeout(this.pending.get(uri));
    });
  }

  /** A refusal becomes no edits, since a failed request would upset a save. */
  async explained(
    answer: Promise<unknown>,
    { textDocument: { uri } }: DocumentFormattingParams,
  ): Promise<unknown> {
    clearTimeout(this.pending.get(uri));
    try {
      const edits = await answer;
      this.told.delete(uri);
      return edits;
    } catch (error) {
      if (!(error instanceof ResponseError) || error.code !== LSPErrorCodes.RequestFailed) throw error;
      this.pending.set(
        uri,
        setTimeout(() => this.tell(uri, error.message), SAVE_FOLLOWS_MS),
      );
      return [];
    }
  }

  private tell(uri: string, message: string): void {
    this.told.add(uri);
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  }
}
