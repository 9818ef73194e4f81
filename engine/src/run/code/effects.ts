import type { Message, Way } from '../../model/rule';
import { NOBODY } from '../application';
import type { ObjectKind } from '../program';
import type { Matcher } from './matcher';
import { keyCode, totalCode } from './operands';
import type { Operands, Use } from './operands';

export interface EffectOptions {
  /** Somebody may look at the mail, so dropped messages are posted too. */
  readonly keepsDropped: boolean;
  /** Messages are counted for each receiver, which is slower. */
  readonly countsByReceiver?: boolean;
  /** Plain products that are gathered in `gain0`, `gain1`, … (by object) instead of being posted. */
  readonly gathered?: ReadonlySet<ObjectKind>;
}

/** The one definition of what applying the instance in `v0`, `v1`, … does, `times` times over. */
export function effectsCode(operands: Operands, matcher: Matcher, options: EffectOptions): string {
  const { rule, id } = operands.interned;
  const consume = ({ kind, places, count }: Use): string[] => {
    if (count === 0) return [];
    if (kind.arity === 0) return [`${operands.slot(kind)} -= ${count} * times;`];
    const orders = kind.arity === 2 ? [places, [places[1], places[0]]] : [places];
    return orders.map(
      (order, first) => `bags.remove(${operands.bag(kind, first)}, ${keyCode(order)}, ${count} * times);`,
    );
  };
  const produce = (use: Use): string =>
    options.gathered?.has(use.kind)
      ? `gain${use.kind.id} += ${use.count} * times; maker${use.kind.id} = ${id};`
      : post(operands, 'cell', use);
  const messages = rule.messages.filter((message) => operands.uses(message.objects).length > 0);
  // All that an instance sends to `one` neighbor in one way goes to the same one.
  const waysToOne = new Set(messages.filter(({ target }) => target.kind === 'one').map(({ way }) => way));
  return [
    ...matcher.needs.flatMap(consume),
    ...operands.uses(rule.right).map(produce),
    ...[...waysToOne].map((way) => `const ${way}Receiver = runtime.receiverOfOne(cell, '${way}', ${id});`),
    ...messages.map((message) => sendCode(operands, message, options)),
  ].join('\n');
}

function post(operands: Operands, to: string, { kind, places, count }: Use): string {
  return `mail.post(cell, ${to}, ${kind.id}, ${keyCode(places)}, ${count} * times, ${operands.interned.id});`;
}

function sendCode(operands: Operands, { objects, way, target }: Message, options: EffectOptions): string {
  const uses = operands.uses(objects);
  const postAll = (to: string): string => uses.map((use) => post(operands, to, use)).join('\n');
  const [first, end] = [`${way}Starts[cell]`, `${way}Starts[cell + 1]`];
  const count = (to: string): string => `runtime.countMessages(cell, ${to}, ${operands.interned.id}, times);`;
  const orDrop = ` else {\n${count(`${NOBODY}`)}\n${options.keepsDropped ? postAll(`${NOBODY}`) : ''}\n}`;
  switch (target.kind) {
    case 'repl': {
      const to = `${way}Cells[arc]`;
      const [forAll, forEach] = options.countsByReceiver
        ? ['', `${count(to)}\n`]
        : [`arrived[0] += (${end} - ${first}) * times;\n`, ''];
      return `if (${first} < ${end}) {\n${forAll}for (let arc = ${first}, end = ${end}; arc < end; arc++) {\n${forEach}${postAll(to)}\n}\n}${orDrop}`;
    }
    case 'one':
      return `${count(`${way}Receiver`)}\n${postAll(`${way}Receiver`)}`;
    case 'spread':
      return spreadCode(operands, uses, way);
    case 'self':
    case 'variable':
    case 'cell': {
      const to = operands.place(target).code;
      const counting = options.countsByReceiver ? count(to) : 'arrived[0] += times;';
      return `if (includesSorted(${way}Cells, ${first}, ${end}, ${to})) {\n${counting}\n${postAll(to)}\n}${orDrop}`;
    }
  }
}

/** Objects that turn out to be one object are dealt together, by the first of them. */
function spreadCode(operands: Operands, uses: readonly Use[], way: Way): string {
  const lines = uses.map((use) => {
    const dealtEarlier = use.twins.flatMap(({ other, condition }) =>
      other.index < use.index ? [condition] : [],
    );
    const copies = `${totalCode(use, (other) => other.count)} * times`;
    const deal = `runtime.spread(cell, '${way}', ${use.kind.id}, ${keyCode(use.places)}, ${copies}, ${operands.interned.id});`;
    return dealtEarlier.length > 0 ? `if (!(${dealtEarlier.join(' || ')})) ${deal}` : deal;
  });
  return lines.join('\n');
}
