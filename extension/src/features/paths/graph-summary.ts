import type { TableColumns } from '#formats/graphs/edge-list/columns';

export interface GraphFile {
  readonly name: string;
  readonly content: Uint8Array | string;
  /** The columns that hold an edge's ends, if the user has chosen them. */
  readonly columns?: readonly [string, string];
  readonly encoding?: string;
}

export interface ListedNode {
  /** Its label, if the graph has labels. No two nodes have the same. */
  readonly name: string;
  readonly id: string;
}

export interface Nodes {
  readonly listed: readonly ListedNode[];
  readonly count: number;
}

/** What the questions need to know of a graph file. */
export type GraphSummary = { readonly columns?: TableColumns } & (
  | { readonly nodes: Nodes; readonly hasLabels: boolean; readonly hasRepeats: boolean }
  | { readonly problem: string; readonly needsEncoding?: boolean }
);
