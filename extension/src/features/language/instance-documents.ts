import { CodeLens, EventEmitter, languages, Range, Uri, window, workspace } from 'vscode';
import type { CodeLensProvider, TextDocument, TextDocumentContentProvider } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { INSTANCES, SHOW_INSTANCES } from '#language-server/server/features/instances-protocol';
import type {
  InstancePage,
  InstanceQuery,
  RuleAddress,
} from '#language-server/server/features/instances-protocol';
import { besideColumn } from '../../host';

/** Also the ID of their language. */
export const SCHEME = 'pmod-instances';
const REFRESH_PAUSE_MS = 400;

/** Read-only pages of a rule's instances. A page's URI holds its whole query, so it outlives the window. */
export class InstanceDocuments implements TextDocumentContentProvider, CodeLensProvider {
  private readonly changes = new EventEmitter<Uri>();
  /** Where each page's rule was last found, by the page's URI. */
  private readonly addresses = new Map<string, RuleAddress>();
  private refreshing?: ReturnType<typeof setTimeout>;
  readonly onDidChange = this.changes.event;

  constructor(private readonly client: LanguageClient) {}

  async show(query: InstanceQuery): Promise<void> {
    const { title } = await this.fetch(query);
    const uri = Uri.from({ scheme: SCHEME, path: title.replaceAll('/', '∕'), query: JSON.stringify(query) });
    this.addresses.delete(uri.toString());
    this.changes.fire(uri);
    const document = await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), SCHEME);
    const earlier = window.visibleTextEditors.find((editor) => editor.document.uri.scheme === SCHEME);
    await window.showTextDocument(document, { viewColumn: earlier?.viewColumn ?? besideColumn() });
  }

  refresh(): void {
    clearTimeout(this.refreshing);
    this.refreshing = setTimeout(() => {
      for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) this.changes.fire(uri);
    }, REFRESH_PAUSE_MS);
  }

  provideTextDocumentContent(uri: Uri): Promise<string> {
    return this.fetch(this.queryOf(uri)).then(
      ({ address, text }) => {
        this.addresses.set(uri.toString(), address);
        return text;
      },
      ({ message }: Error) => `// ${message}\n`,
    );
  }

  async provideCodeLenses({ uri, lineCount }: TextDocument): Promise<CodeLens[]> {
    const query = this.queryOf(uri);
    const found = await this.fetch(query).catch(() => undefined);
    const [page, pageCount] = [BigInt(found?.page ?? 1), BigInt(found?.pageCount ?? 1)];
    const lens = (line: number, title: string, ...args: unknown[]): CodeLens =>
      new CodeLens(new Range(line, 0, line, 0), { title, command: SHOW_INSTANCES, arguments: args });
    const paging = (line: number): CodeLens[] => [
      ...(page > 1n ? [lens(line, 'Previous page', { ...query, page: `${page - 1n}` })] : []),
      ...(page < pageCount ? [lens(line, 'Next page', { ...query, page: `${page + 1n}` })] : []),
      ...(pageCount > 2n ? [lens(line, 'Go to page…', query, `${pageCount}`)] : []),
    ];
    return [lens(0, 'Another cell…', { ...query, cell: undefined }), ...paging(0), ...paging(lineCount - 1)];
  }

  dispose(): void {
    clearTimeout(this.refreshing);
    this.changes.dispose();
  }

  private queryOf(uri: Uri): InstanceQuery {
    const query = JSON.parse(uri.query) as InstanceQuery;
    return { ...query, address: this.addresses.get(uri.toString()) ?? query.address };
  }

  private fetch(query: InstanceQuery): Promise<InstancePage> {
    return this.client.sendRequest<InstancePage>(INSTANCES, query);
  }
}
