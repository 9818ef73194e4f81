import { quotedStart } from '../graphs/fault';
import { XmlReader } from '../xml';
import { rulesIn } from './rules';
import { trainIn, WebSnapseFault, wholeNumber } from './system';
import type { Link, Node, System } from './system';

interface Element {
  readonly name: string;
  readonly line: number;
  readonly children: Element[];
  text: string;
}

export function readXml(text: string): System {
  const { name, line, children } = rootOf(text);
  if (name !== 'content')
    throw new WebSnapseFault(`This XML is not WebSnapse's: it starts with ${quotedStart(name)}.`, line);
  return { nodes: children.map(nodeOf), links: children.flatMap(linksOf) };
}

function rootOf(text: string): Element {
  const xml = new XmlReader(text, (message, line) => new WebSnapseFault(message, line));
  const open: Element[] = [{ name: '', line: 1, children: [], text: '' }];
  xml.parser.on('opentag', ({ name }) => {
    const element = { name, line: xml.line, children: [], text: '' };
    open[open.length - 1].children.push(element);
    xml.requireDepth(open.push(element));
  });
  xml.parser.on('closetag', () => void open.pop());
  xml.onText((piece) => (open[open.length - 1].text += piece));
  xml.read();
  return open[0].children[0];
}

const fieldsOf = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

function fieldOf(parent: Element | undefined, name: string): Element | undefined {
  const fields = fieldsOf(parent, name);
  if (fields.length > 1) throw new WebSnapseFault(`<${name}> is given twice.`, fields[1].line);
  return fields.at(0);
}

const idOf = (node: Element): string => fieldOf(node, 'id')?.text.trim() ?? node.name;

function isSet(node: Element, name: string): boolean {
  const { text = 'false', line } = fieldOf(node, name) ?? {};
  if (/^\s*(true|false)\s*$/i.test(text)) return /true/i.test(text);
  throw new WebSnapseFault(`<${name}> must be 'true' or 'false', not ${quotedStart(text)}.`, line);
}

const numberIn = (field: Element | undefined, what: string): number | undefined =>
  field && wholeNumber(field.text, what, field.line);

function nodeOf(node: Element): Node {
  const [id, place] = [idOf(node), node.line];
  const [isInput, isOutput] = [isSet(node, 'isInput'), isSet(node, 'isOutput')];
  const { text: written = '', line = place } = fieldOf(node, 'rules') ?? {};
  const rules = (written.match(/\S+/g) ?? []).flatMap((rule) => rulesIn(rule, line));
  if (Number(isInput) + Number(isOutput) + Number(rules.length > 0) > 1)
    throw new WebSnapseFault(
      `${quotedStart(id)} can be an input, be an output or have rules, but only one of these.`,
      place,
    );
  if (isOutput) return { id, place, type: 'output' };
  if (isInput) {
    const { text = '', line = place } = fieldOf(node, 'bitstring') ?? {};
    return { id, place, type: 'input', train: text.trim() ? trainIn(text.split(','), id, line) : [] };
  }
  // In a file that was saved during a run, `spikes` has moved on.
  const start = fieldOf(node, 'startingSpikes') ?? fieldOf(node, 'spikes');
  return {
    id,
    place,
    type: 'regular',
    spikes: numberIn(start, `The spikes of ${quotedStart(id)}`) ?? 0,
    rules,
  };
}

/** WebSnapse keeps the weights of synapses that have been deleted. */
function linksOf(node: Element): Link[] {
  const [from, weights] = [idOf(node), fieldOf(node, 'outWeights')];
  return fieldsOf(node, 'out').flatMap(({ text, line: place }) => {
    const to = text.trim();
    return to ? { from, to, weight: numberIn(fieldOf(weights, to), 'A weight') ?? 1, place } : [];
  });
}
