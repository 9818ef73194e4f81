/** A list, a table or a display, or else a paragraph. A nested list is a group of its own. */
export interface RowGroup {
  readonly kind: 'list' | 'table' | 'display' | 'paragraph';
  /** The end of the running text since the group before it. A nested group has that of the outermost. */
  readonly leadIn: string;
  readonly section: TexSection;
  readonly box?: LayoutBox;
}

/** An environment around a group. Its caption may come after the group. */
export interface LayoutBox {
  readonly name: string;
  readonly around?: LayoutBox;
  caption?: string;
  /** By `\ContinuedFloat`. */
  isContinued?: boolean;
  /** What each `\label` in it says. */
  readonly keys: string[];
}

const FLOATS = /^(sideways|wrap)?(figure|table)\*?$|float$|^(algorithm|(lst)?listing|ruleset)\*?$/;
const MAX_BOX_DEPTH = 20;

export function boxesAround(box?: LayoutBox): LayoutBox[] {
  const boxes: LayoutBox[] = [];
  for (; box && boxes.length < MAX_BOX_DEPTH; box = box.around) boxes.push(box);
  return boxes;
}

export const isFloat = ({ name }: LayoutBox): boolean => FLOATS.test(name);

/** The innermost box with a caption, or else the outermost float or listing. */
export function floatOf({ box }: RowGroup): LayoutBox | undefined {
  const boxes = boxesAround(box);
  return boxes.find(({ caption }) => caption !== undefined) ?? boxes.findLast(isFloat);
}

export interface TexSection {
  readonly title: string;
  /** From the latest heading of the form "Rule set Search". */
  readonly ruleSet?: { readonly name: string };
}
