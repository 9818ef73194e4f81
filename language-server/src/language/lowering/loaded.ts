import type { Check, Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { byPosition } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Analysis } from './analysis';

/** A file with all that it imports. With errors, its models are a best effort and must not be run. */
export interface Loaded {
  readonly uri: string;
  /** Those of imported files too. By file, then by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** These three are the file's own, in order. */
  readonly ruleSets: readonly RuleSet[];
  readonly modules: readonly Module[];
  readonly checks: readonly Check[];
  /** The text of each `.pmod` file, by URI. */
  readonly sources: ReadonlyMap<string, string>;
  readonly file: Analysis;
  /** The file first, then all that it imports, directly or not. */
  readonly files: readonly Analysis[];
}

export function loadedFrom(file: Analysis): Loaded {
  const reached = new Set([file]);
  for (const { imports } of reached) for (const imported of imports) reached.add(imported);
  const files = [...reached];
  const { uri, ruleSets, modules, checks } = file;
  const sources = new Map(files.map(({ syntax }) => [syntax.uri, syntax.text]));
  return {
    uri,
    diagnostics: files.flatMap(({ diagnostics }) => diagnostics),
    ruleSets,
    modules,
    checks,
    sources,
    file,
    files,
  };
}

/** Its `.pmod` files, then its graph files and tables, and any that it names in vain. */
export const urisOf = ({ sources, files }: Loaded): string[] => [
  ...new Set([...sources.keys(), ...files.flatMap(({ links }) => links.map(({ uri }) => uri))]),
];

export function withDiagnostics(loaded: Loaded, more: readonly Diagnostic[]): Loaded {
  const order = new Map(loaded.files.map(({ uri }, index) => [uri, index]));
  const rankOf = ({ source }: Diagnostic): number => order.get(source.uri) ?? order.size;
  const diagnostics = [...loaded.diagnostics, ...more].sort(
    (a, b) => rankOf(a) - rankOf(b) || byPosition(a, b),
  );
  return { ...loaded, diagnostics };
}
