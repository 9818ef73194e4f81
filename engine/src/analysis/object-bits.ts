import { shapeOf } from '../model/parts';
import type { Occurrence } from '../model/rule';
import { remembered } from '../collections';

/** Past these, different objects share a bit. Then more seems possible than is, which is sound. */
const MAX_BITS = 1024;
const MAX_FORMS_OF_NAME = 64;

interface Form {
  /** The fixed cells among the subscripts. */
  readonly ids: readonly (string | undefined)[];
  readonly bit: bigint;
}

const keyOf = (ids: Form['ids']): string => (ids.some((id) => id !== undefined) ? JSON.stringify(ids) : '');

const idsOf = ({ subscripts }: Occurrence): Form['ids'] =>
  subscripts.map((ref) => (ref.kind === 'cell' ? ref.id : undefined));

/** Sets of objects as bit masks. Each form in which rules need an object (`n_j`, `n_3`) has a bit. */
export class ObjectBits {
  private readonly formsByShape = new Map<string, Map<string, Form>>();
  private count = 0;

  constructor(needs: Iterable<Occurrence>) {
    for (const term of needs) {
      const forms = remembered(this.formsByShape, shapeOf(term), () => new Map<string, Form>());
      const ids = forms.size < MAX_FORMS_OF_NAME ? idsOf(term) : [];
      remembered(forms, keyOf(ids), () => ({ ids, bit: 1n << BigInt(this.count++ % MAX_BITS) }));
    }
  }

  /** Of terms that the constructor was given. */
  needed(terms: readonly Occurrence[]): bigint {
    let mask = 0n;
    for (const term of terms) {
      const forms = this.formsByShape.get(shapeOf(term));
      mask |= (forms?.get(keyOf(idsOf(term))) ?? forms?.get(''))?.bit ?? 0n;
    }
    return mask;
  }

  /** The needs that these terms may meet. */
  supplied(terms: readonly Occurrence[]): bigint {
    let mask = 0n;
    for (const term of terms) {
      const given = idsOf(term);
      for (const { ids, bit } of this.formsByShape.get(shapeOf(term))?.values() ?? [])
        if (ids.every((id, at) => id === undefined || (given[at] ?? id) === id)) mask |= bit;
    }
    return mask;
  }
}
