// Langium's generated `grammar.ts` loads the grammar with all of Langium's services, which would bring its workspace
// and a JSON-RPC library into every bundle. So the grammar is also written as bare text.
import { readFileSync, writeFileSync } from 'node:fs';
import { EmptyFileSystem, URI } from 'langium';
import { createLangiumGrammarServices } from 'langium/grammar';

export async function writeGrammarJson(from, to) {
  const { shared, grammar: services } = createLangiumGrammarServices(EmptyFileSystem);
  const { LangiumDocumentFactory, DocumentBuilder } = shared.workspace;
  const document = LangiumDocumentFactory.fromString(readFileSync(from, 'utf8'), URI.file(from));
  await DocumentBuilder.build([document]);
  const json = services.serializer.JsonSerializer.serialize(document.parseResult.value);
  writeFileSync(to, `export const GRAMMAR_JSON = ${JSON.stringify(json)};\n`);
}
