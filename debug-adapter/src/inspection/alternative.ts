/** Something that could happen in place of what is next. */
export interface Alternative {
  readonly bindings: string;
  /** What follows the console's `pick`, even where bindings do not tell it from another. */
  readonly pick: string;
  readonly text: string;
  /** Any of their `pick`s may follow its own, after commas. */
  readonly parts?: readonly {
    readonly label: string;
    readonly pick: string;
    readonly text?: string;
    readonly isPicked?: boolean;
  }[];
}
