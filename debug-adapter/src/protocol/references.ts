import { Handles } from '@vscode/debugadapter';
import { UserError } from '#engine/model/user-error';
import type { Item } from '../inspection/item';

type Container = Pick<Item, 'children' | 'list'>;

interface Entry {
  readonly container: Container;
  /** What has been sent of it, by name. */
  readonly shown: Map<string, Item>;
}

/** A client that does not page is not sent more than this. */
const MOST_ITEMS_AT_ONCE = 10_000;

/** The numbers by which a client refers to what can be opened. They last until the next stop. */
export class References {
  private readonly handles = new Handles<Entry>();

  reset(): void {
    this.handles.reset();
  }

  /** The fields that let a client open an item, if it has anything in it. */
  to(container: Container): { variablesReference: number; indexedVariables?: number } {
    if (!container.children && !container.list) return { variablesReference: 0 };
    return {
      variablesReference: this.handles.create({ container, shown: new Map() }),
      indexedVariables: container.list?.length,
    };
  }

  open(reference: number, filter?: 'indexed' | 'named', start = 0, count = 0): Item[] {
    const { container, shown } = this.entry(reference);
    const { children, list } = container;
    const items = filter === 'indexed' ? [] : (children?.() ?? []);
    if (list && filter !== 'named') {
      const wantedEnd = Math.min(list.length, count > 0 ? start + count : Infinity);
      const end = Math.min(wantedEnd, start + MOST_ITEMS_AT_ONCE);
      items.push(...list.slice(start, end));
      if (end < wantedEnd) {
        const rest = {
          length: wantedEnd - end,
          slice: (from: number, to: number) => list.slice(end + from, end + to),
        };
        items.push({ name: '…', value: 'more', list: rest });
      }
    }
    for (const item of items) shown.set(item.name, item);
    return items;
  }

  find(reference: number, name: string): Item | undefined {
    return this.entry(reference).shown.get(name) ?? this.open(reference).find((item) => item.name === name);
  }

  private entry(reference: number): Entry {
    const entry = this.handles.get(reference);
    if (!entry) throw new UserError('The run has moved since this was shown.');
    return entry;
  }
}
