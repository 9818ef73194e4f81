import type { QueryResult, Query, QueryName, ViewQuery } from '../protocol';

let lastId = 0;

/**
 * Keeps one part of the page supplied. It has at most one question out, and then asks only the latest, so a drag
 * across 100,000 steps never queues work that nobody will see.
 */
export class QueryChannel<Name extends QueryName> {
  private wanted?: { query: Query<Name>; key: string };
  private asked?: { query: Query<Name>; key: string; id: number };
  private waiting = false;

  constructor(
    private readonly name: Name,
    private readonly ask: (question: ViewQuery<Name>) => void,
    private readonly onAnswer: (answer: QueryResult<Name>, query: Query<Name>) => void,
  ) {}

  get isIdle(): boolean {
    return !this.waiting;
  }

  /** A query is asked again only if its key has changed. */
  want(query: Query<Name>, key: unknown = query): void {
    this.wanted = { query, key: JSON.stringify(key) };
    this.askNext();
  }

  hear(id: number, answer: unknown): void {
    if (!this.waiting || this.asked?.id !== id) return;
    this.waiting = false;
    this.onAnswer(answer as QueryResult<Name>, this.asked.query);
    this.askNext();
  }

  /** Another worker has taken over, and knows nothing of what was asked. */
  reset(): void {
    this.wanted = this.asked = undefined;
    this.waiting = false;
  }

  private askNext(): void {
    if (this.waiting || !this.wanted || this.wanted.key === this.asked?.key) return;
    this.asked = { ...this.wanted, id: ++lastId };
    this.waiting = true;
    this.ask({ kind: 'question', id: lastId, name: this.name, query: this.wanted.query });
  }
}
