import { isName } from '#engine/notation/source';

/** `DisjointPaths` from `disjoint-paths.tex`. */
export function blockNameFor(fileName: string): string | undefined {
  const words =
    fileName
      .normalize()
      .replace(/\.\w*$/, '')
      .match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  return isName(name) ? name : undefined;
}
