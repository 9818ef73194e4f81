import { test } from 'vitest';
import { expectArcs, expectProblem } from './support';

const FILE = 'net.graphml';
const NODES = '<node id="a"/><node id="b"/>';
const graphml = (body, edgedefault = 'directed') =>
  `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<graph edgedefault="${edgedefault}">\n${body}\n</graph></graphml>`;

test.each([
  [graphml(`${NODES}<edge source="a" target="b"/>`), 'a>b'],
  [`\n\n${graphml(`<edge target="a" source="b"/>${NODES}`)}`, 'b>a'],
  [graphml(`${NODES}<edge source="a" target="b"/>`, 'undirected'), 'a=b'],
  [graphml(`${NODES}<edge source="a" target="b" directed="true"/>`, 'undirected'), 'a>b'],
  [graphml(`${NODES}<edge source="a" target="b" directed="false"/>`), 'a=b'],
  [graphml('<node id="R&amp;D"/><node id="&#233;"/><edge source="R&amp;D" target="é"/>'), 'R&D>é'],
  [
    graphml(
      `<node id="g"><graph edgedefault="undirected">${NODES}<edge source="a" target="b"/></graph></node><edge source="g" target="a"/>`,
    ),
    'a=b, g>a',
  ],
  [graphml(`${NODES}<edge source="a" target="b"><data key="d"><y:x><edge/></y:x></data></edge>`), 'a>b'],
  [
    '<g:graphml><g:graph><g:node id="a"/><g:node id="b"/><g:edge source="a" target="b"/></g:graph></g:graphml>',
    'a>b',
  ],
])('%j is %s', (text, arcs) => expectArcs(text, 'net.txt', arcs, []));

test.each([
  [
    graphml('<node id="Paris"/>\n<edge source="Paris" target="Pariss"/>'),
    5,
    /id 'Pariss'. Did you mean 'Paris'/,
  ],
  [graphml(`${NODES}<edge source="a"/>`), 4, /<edge> has no target/],
  [graphml('<node/>'), 4, /<node> has no id/],
  [graphml(`${NODES}<hyperedge/>`), 4, /hyperedge/],
  [graphml('</graph><graph>'), 4, /second graph/],
  [graphml('<node id="a">'), 5, /not well-formed XML/],
  [graphml('<node id="&mine;"/>'), 4, /not well-formed XML: undefined entity/],
  [graphml('<x>'.repeat(200)), 4, /nested deeper/],
  ['<gexf></gexf>', 1, /not GraphML/],
  [graphml(''), undefined, /no nodes/],
  [
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><graphml>\xB3</graphml>', 'latin1'),
    1,
    /not UTF-8/,
  ],
])('%j is refused', (text, line, cause) => expectProblem(text, FILE, line, cause));
