import { quotedStart } from '../graphs/fault';
import { rulesIn } from './rules';
import { trainIn, WebSnapseFault, wholeNumber } from './system';
import type { Link, Node, System } from './system';

type Fields = Readonly<Partial<Record<string, unknown>>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' ? { ...value } : {});

export function readJson(text: string): System {
  const { neurons, synapses, nodes, NSNP } = fieldsOf(parsed(text));
  if (neurons === undefined && (nodes ?? NSNP) !== undefined)
    throw new WebSnapseFault(
      "This JSON has 'nodes', as that of Numerical WebSnapse does, which pmod cannot run. WebSnapse's own has 'neurons'.",
    );
  if (neurons === undefined) throw new WebSnapseFault("This JSON is not WebSnapse's: it has no 'neurons'.");
  return {
    nodes: listAt('neurons', neurons, (it, place) => nodeOf(fieldsOf(it), place)),
    links: listAt('synapses', synapses, (it, place) => linkOf(fieldsOf(it), place)),
  };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason = '', offset = ''] =
      /^(.*?)(?:(?: in JSON)? at position (\d+).*)?$/s.exec((error as SyntaxError).message) ?? [];
    const line = offset ? text.slice(0, Number(offset)).split(/\r\n?|\n/).length : undefined;
    throw new WebSnapseFault(`This is not well-formed JSON: ${reason.replace(/[\s\p{Cc}]+/gu, ' ')}.`, line);
  }
}

function listAt<Item>(place: string, list: unknown, read: (item: unknown, place: string) => Item): Item[] {
  if (!Array.isArray(list))
    throw new WebSnapseFault(list === undefined ? 'This is missing.' : 'This must be a list.', place);
  return list.map((item, at) => read(item, `${place}[${at}]`));
}

/** Which of the two WebSnapse saves depends on whether the field was edited. */
function textAt(place: string, value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new WebSnapseFault(
    value === undefined ? 'This is missing.' : 'This must be text or a number.',
    place,
  );
}

function nodeOf(fields: Fields, place: string): Node {
  const text = (name: string): string => textAt(`${place}.${name}`, fields[name]);
  const [id, type] = [text('id'), text('type')];
  if (type === 'output') return { id, place, type };
  if (type === 'input') {
    const content = text('content').trim();
    // A long number has lost digits.
    if (typeof fields.content === 'number') wholeNumber(content, 'A train without quotes', place);
    return { id, place, type, train: trainIn(content.split(content.includes(',') ? ',' : ''), id, place) };
  }
  if (type !== 'regular')
    throw new WebSnapseFault(`The type is 'regular', 'input' or 'output', not ${quotedStart(type)}.`, place);
  const rules = listAt(`${place}.rules`, fields.rules ?? [], (it, at) => rulesIn(textAt(at, it), at)).flat();
  const spikes = wholeNumber(text('content'), `The content of ${quotedStart(id)}`, place);
  return { id, place, type, spikes, rules };
}

const linkOf = ({ from, to, weight = 1 }: Fields, place: string): Link => ({
  from: textAt(`${place}.from`, from),
  to: textAt(`${place}.to`, to),
  weight: wholeNumber(textAt(`${place}.weight`, weight), 'A weight', place),
  place,
});
