// The formats that have one reader each, beside DOT and GraphML.
import { describe, expect, test } from 'vitest';
import { readGraph } from '#formats/graphs/read';
import { expectArcs, expectProblem } from './support';

const cellsOf = async (text, name = 'net', options = {}) =>
  (await readGraph(text, name, options)).structure.cells;

describe('Matrix Market', () => {
  const banner = (kind) => `%%MatrixMarket matrix coordinate ${kind}\n`;
  test.each([
    [`${banner('pattern symmetric')}% made by hand\n3 3 2\n2 1\n3 2\n`, '2=1, 3=2'],
    [`${banner('real skew-symmetric')}3 3 2\n2 1 -1.5\n3 2 2e3\n`, '2=1, 3=2'],
    [`${banner('pattern general').slice(1)}3 3 2\n2 1\n3 2\n`, '2>1, 3>2'],
    [`${banner('pattern general')}%3 3 2\n2 1\n3 2\n`, '2>1, 3>2'],
    [`${banner('integer general')}% 3 3 2\n2 1 1\n3 2 1\n`, '2>1, 3>2'],
    [`${banner('integer general')}% 1 2 3\n3 3 2\n2 1 1\n3 2 1\n`, '2>1, 3>2'],
  ])('%j is %s', (text, arcs) => expectArcs(text, 'net', arcs, []));

  test.each([
    [`${banner('pattern general')}2 1\n3 2\n`, /row of sizes is missing/],
    [`${banner('pattern general')}3 3 1\n2 1\n3 2\n`, /Line 2 announces 1 edge, but the file has 2/],
  ])('%j is read with a note', (text, note) => expectArcs(text, 'net', '2>1, 3>2', [note]));

  test.each([
    [`${banner('pattern general')}4 4 3\n1 2\n2 3\n`, 2, /announces 3 edges, but the file has 2/],
    [`${banner('pattern general')}3 3 2\n1 2\n2\n`, 4, /two node numbers/],
    [`${banner('pattern general')}3 3 1\n1 4\n`, 3, /no node 4/],
    [`${banner('pattern general')}2 3 1\n1 2\n`, 2, /square, but this one is 2 by 3/],
    [`${banner('pattern general')}9000000 9000000 1\n1 2\n`, 2, /limit of 5,000,000 cells/],
    ['%%MatrixMarket matrix array real general\n1 1\n1\n', 1, /dense/],
  ])('%j is refused', (text, line, cause) => expectProblem(text, 'net', line, cause));

  test('nodes without entries come last', async () =>
    expect(await cellsOf(`${banner('pattern general')}4 4 1\n3 2\n`)).toEqual(['3', '2', '1', '4']));
});

describe('DIMACS', () => {
  test.each([
    ['c a graph\nc\n\np edge 3 2\nn 1 5\ne 1 2\ne 2 3\n', '1=2, 2=3'],
    ['p sp 3 2\nc arcs\na 1 2 7\na 2 3 9\n', '1>2, 2>3'],
    ['p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 9\n', '1>2, 2>3'],
    ['p tw 3 2\n1 2\n2 3\n', '1=2, 2=3'],
    ['c-----\np edge 3 2\ne 1 2\ne 2 3\n', '1=2, 2=3'],
    [`${'c a long preamble\n'.repeat(500)}p edge 2 1\ne 1 2\n`, '1=2'],
  ])('%# is read', (text, arcs) => expectArcs(text, 'net', arcs));

  test.each([
    ['p sp 3 4\na 1 2 7\na 2 3 9\n', 1, /announces 4 edges/],
    ['p edge 4 4\ne 1 2\ne 2 3\n', 1, /announces 4 edges.*cut off/],
    ['p edge 3 1\nedge 1 2\n', 2, /not with 'edge'/],
    ['e 1 2\np edge 3 1\n', 1, /before the line that starts with 'p'/],
    ['p edge 2 1\ne 1 2\np edge 2 1\n', 3, /second graph/],
  ])('%j is refused', (text, line, cause) => expectProblem(text, 'net', line, cause));

  test.each(['p edge 3 2\ne 1 2\ne 2 3\nf 1 1\n', 'Three towns\np edge 3 2\ne 1 2\ne 2 3\n'])(
    'other lines get a note: %j',
    (text) => expectArcs(text, 'net', '1=2, 2=3', [/Skipped 1 line of an unknown kind/]),
  );
});

describe('an edge without a direction that is listed from both ends', () => {
  const DIMACS = 'p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n';
  const PAJEK = '*Vertices 3\n*Edgeslist\n1 2\n2 1 3\n3 2\n';
  test.each([
    [DIMACS, [1, 1], /Merged 2 edges given twice or both ways/],
    ['p edge 2 4\ne 1 2\ne 1 2\ne 2 1\ne 2 1\n', [2], /Merged 2 edges/],
    [PAJEK, [2, 2], /Counted 2 edges given both ways as two links/],
  ])('in %j has the links %j, with a note', async (text, counts, note) => {
    const { links, notes } = await readGraph(text, 'net', { parallel: true });
    expect([[...links.undirected], notes]).toEqual([counts, [expect.stringMatching(note)]]);
  });

  test.each([DIMACS, PAJEK])('is no reason to count parallel links: %j', async (text) =>
    expect(await readGraph(text, 'net')).toMatchObject({
      mergeNote: undefined,
      notes: [expect.stringMatching(/Merged 2/)],
    }),
  );
});

describe('TNTP', () => {
  const network = (links, more = '') =>
    `<NUMBER OF NODES> 3\t\t\n<NUMBER OF LINKS> ${links}\n${more}<END OF METADATA>\n\n~\tinit\tterm\t;\n\t10\t20\t9\t;\n 20 30 9;\n`;
  test('links go one way', () => expectArcs(network(2), 'net', '10>20, 20>30', []));
  test('zones get a note', () =>
    expectArcs(network(2, '<FIRST THRU NODE> 11\n'), 'net', '10>20, 20>30', [/below 11 are zones/]));
  test('a file that is cut off is refused', () => expectProblem(network(3), 'net', 2, /announces 3 edges/));
  test.each([
    ['Node\tX\tY\t;\n1\t690\t197\t;\n2\t683\t195\t;\n', 'net'],
    ['node x y\n1 690 197\n', 'town_node.tntp'],
  ])('so are coordinates: %j', (text, name) => expectProblem(text, name, 1, /TNTP table of nodes/));
  test('so are trips', () =>
    expectProblem('<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 6\n', 'net', 2, /table of trips/));
});

describe('Pajek', () => {
  test.each([
    [
      '*Network roads\n*Vertices 3\n 1 "New York" 0.1 0.2 box\n% so\n*Arcs :1 "one way"\n1 2 1 l "a b"\n*Edges\n2 3\n',
      '1>2, 2=3',
    ],
    ['*vertices 4\n*arcslist\n1 2 -3\n2\n*edgeslist\n4 1 2\n', '1>2, 1>3, 4=1, 4=2'],
    ['*Vertices 3\n*Matrix\n0 1 0\n0 0 -2.5\n0 0 0\n', '1>2, 2>3'],
    ['*Vertices\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n2 3\n', '1=2, 2=3'],
    ['*Vertices 3\n0 "a"\n1 "b"\n2 "c"\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n', '0>1, 1>2'],
    ['*Vertices 3 1\n*Matrix\n1 1\n', '1=2, 1=3'],
    ['*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n', '0=1'],
    ['*Vertices 2\n1 a\n2 b\n*Arcs\nb a\n', '2>1'],
    ['*Network a\n*Vertices 2\n*Arcs\n1 2\n*Partition kinds\n*Vertices 2\n7\n8\n', '1>2'],
  ])('%j is %s', (text, arcs) => expectArcs(text, 'net', arcs, []));

  test.each([
    ['*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "dislikes"\n2 3\n', /relations 'likes' and 'dislikes'/],
    ['*Vertices 3\n*Arcs :1 "bus"\n*Arcs :2 "tram"\n*Arcs\n1: 1 2\n2: 2 3\n', /relations 'bus' and 'tram'/],
    ['*Vertices 3\n*Arcslist\n1: 1 2\n2: 2 3\n', /relations 1 and 2 as one graph/],
    ['Three towns\n*Vertices 3\n*Arcs\n1 2\n2 3\n', /line 1\) as a title/],
  ])('%j is read with a note', (text, note) => expectArcs(text, 'net', '1>2, 2>3', [note]));

  test('nodes alone get a note', () => expectArcs('*Vertices 1\n1 "a"\n', 'net', '', [/may be cut off/]));

  test.each([
    ['*Vertices 5\n1 "a"\n2 "b"\n3 "c"\n', undefined, /cut off. It lists 3 of its 5 nodes/],
    ['*Vertices 3\n1 "a"\n2 "b"\n2 "c"\n*Edges\n1 2\n2 3\n', 4, /second node has the number 2/],
    ['*Vertices 2\n10 a\n20 b\n*Matrix\n0 1\n0 0\n', 5, /no node '1'/],
    ['*Vertices 2\n*Arcs\n1 3\n', 3, /no node '3'/],
    ['*Vertices 2\n*Arcs\n1\n', 3, /only '1'/],
    ['*Vertices 2\n*Matrix\n0 1\n1\n', 2, /needs 2 by 2 entries, but has 3/],
    ['*Vertices 2\n*Events\n', 2, /'\*Events' is no section/],
    ['*Network a\n*Vertices 2\n*Network b\n*Vertices 2\n', 4, /second graph/],
  ])('%j is refused', (text, line, cause) => expectProblem(text, 'net', line, cause));
});

describe('GML', () => {
  const NODES = 'node [ id 1 label "a" graphics [ id 9 ] ] node [ id 2 ]';
  test.each([
    [`Creator "x [y"\nVersion 2.1\ngraph\n[\n${NODES} edge [ source 1 target 2 ] ]`, '1=2'],
    [`# a net\ngraph [ edge [ target 1 source 2 weight -INF ] ${NODES} directed 1 ]`, '2>1'],
    [`graph [ ${NODES} edge [ source 1 target 2 Source "survey" ] ]`, '1=2'],
    [`Graph [ ${NODES} Edge [ Source "survey" source 1 Target 2 ] ]`, '1=2'],
    ['graph [ node [ id "a b" ] node [ id "#c" ] edge [ source "a b" target "#c" ] ]', 'a b=#c'],
  ])('%j is %s', (text, arcs) => expectArcs(text, 'net', arcs, []));

  test.each([
    [`graph [ ${NODES}\nedge [ source 1 target 3 ] ]`, 2, /No node has the id '3'/],
    [`graph [ comment "a\nb" ${NODES}\nedge [ source 1 ] ]`, 3, /edge has no target/],
    [`graph [ ${NODES}\nnode [ id 1 ] ]`, 2, /second node has the id '1'/],
    [`graph [ ${NODES}\nedge [ source 1`, 2, /ends before this 'edge' is closed/],
    ['graph [ node [ id 1 label "a ] ]', 1, /never closed/],
    ['graph [ node [ id 1 ] ]\ngraph [ ]', 2, /second graph/],
  ])('%j is refused', (text, line, cause) => expectProblem(text, 'net', line, cause));
});

describe('SIF', () => {
  test.each([
    ['a pp b c\nb pd c\nd\n', 'a>b, a>c, b>c'],
    ['New York\tis near\tNewark\t\nNewark\tis near\tRye\n', 'New York>Newark, Newark>Rye'],
    ['a\tpp\tb\nb pp c\n', 'a>b, b>c'],
    ['source\tinteraction\ttarget\na\tpp\tb\n', 'a>b'],
    ['a b\nb c\n', 'a>b, b>c'],
  ])('%j is %s', (text, arcs) => expectArcs(text, 'net.sif', arcs, []));

  test('a name that stands only in further fields gets a note', () =>
    expectArcs('a\tbinds\tb\tKEGG\nc\tbinds\td\tKEGG\n', 'net.sif', 'a>b, a>KEGG, c>d, c>KEGG', [
      /'KEGG' \(line 1\) as a node.*'columns 1, 3'/,
    ]));

  test('only another kind of interaction is a parallel link', async () =>
    expect([...(await readGraph('a pp b\na pp b\na pd b\n', 'net.sif')).links.forward]).toEqual([2]));

  test.each([
    ['a pp b\nb c\n', 2, /ends at 'c'/],
    ['a pp b 0.5\n', 1, /looks like a weight.*'columns 1, 3'/],
  ])('%j is refused', (text, line, cause) => expectProblem(text, 'net.sif', line, cause));
});

test.each([
  [
    'graph [ node [ id 1 label "K&ouml;ln &amp; Z&#252;rich" ] node [ id 2 name "b" ] node [ id 3 ] ]',
    ['Köln & Zürich', 'b', '3'],
  ],
  [
    String.raw`graph [ node [ id 1 label "the \"old\" mill" ] node [ id 2 label "the "new" mill" ]
      node [ id 3 path "C:\" label "5\" disk" ] node [ id 4 label "&THORN;&eth; &deg; &#x41; &Scaron; &amp;lt; &no;" ] ]`,
    ['the "old" mill', 'the "new" mill', '5" disk', 'Þð ° A Š &lt; &no;'],
  ],
  [
    '*Vertices 4\n1 "Ko&#269;evje"\n2 "Cafe "Sun" Inn" 0.1 ic "Light Red"\n3 "5" disk" 0.2\n4 "a \\"b\\""\n',
    ['Kočevje', 'Cafe "Sun" Inn', '5" disk', 'a "b"'],
  ],
  ['*Vertices 3\n1 "New York"\n2 Rye 0.5\n3 Rye\n', ['New York', 'Rye (2)', 'Rye (3)']],
  [
    'graph { a [label="New\\nYork"]; b [label=<<b>Rye</b>>]; a -- c [label=road]; d [label="\\N!"] }',
    ['New York', 'Rye', 'c', 'd!'],
  ],
  [
    `<graphml><key id="d0" attr.name="name"/><key id="d1" attr.name="Label"/><graph>
      <node id="a"><data key="d1">Oslo</data><data key="d0">no</data></node>
      <node id="b"><data key="d0"><![CDATA[Kiel]]></data></node>
      <node id="c"><data key="d2"><y:ShapeNode><y:NodeLabel>Bonn<y:Model>no</y:Model></y:NodeLabel></y:ShapeNode></data></node>
      <node id="d"/><edge source="a" target="d"><data key="d1">no</data></edge>
    </graph></graphml>`,
    ['Oslo', 'Kiel', 'Bonn', 'd'],
  ],
])('labels can name the cells of %j', async (text, cells) =>
  expect(await cellsOf(text, 'net', { labels: true })).toEqual(cells),
);

test.each([
  ['METIS', '% a ring\n4 4\n2 4\n1 3\n2 4\n1 3\n', 'net'],
  ['METIS', '4 2 11\n7 2 5\n7 1 5 3 6\n7 2 6\n7\n', 'net'],
  ['TGF', '1 Oslo\n2 Kiel\n#\n1 2\n', 'net'],
  ['LEDA', 'LEDA.GRAPH\nstring\nint\n', 'net'],
  ['SteinLib', '33D32945 STP File\n', 'net'],
  ['a DIMACS formula', 'p cnf 2 1\n1 2 0\n', 'net'],
  ['an adjacency list', 'a b c\nb c d\n', 'net.adjlist'],
])('%s is refused by name', (name, text, file) =>
  expectProblem(text, file, undefined, `looks like ${name},`),
);
