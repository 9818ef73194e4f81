import { describe, expect, test } from 'vitest';
import { readGraph } from '#formats/graphs/read';
import { expectArcs, expectProblem } from './support';

const FILE = 'net.txt';

describe('the same edges, as people save them', () => {
  test.each([
    'a b\nb c\n',
    'a b\r\nb c',
    'a b\rb c\r',
    '  a   b  \n\n\tb \t c\n\x1A',
    'a\tb\nb\tc\n',
    'a\tb\nb c\n',
    'a\t\tb\nb\tc\n',
    'a,b\nb,c\n',
    'a, b\nb,\tc\n',
    'a;b;\nb;c;\n;;\n',
    'a|b\nb|c\n',
    '"a","b"\n"b", "c"\n',
    "'a' 'b'\n'b' 'c'\n",
    '“a”,“b”\n“b”,“c”\n',
    'a\u00A0b\nb\u200B c\n',
    ',,\n,a,b\n,b,c\n',
    'sep=;\na;b\nb;c\n',
    '# roads, "old\n% more\na b # first\n// still\nb c // second\n',
    'a,b # first, "one\nb,c\n',
    'a -> b;\nb→c\n',
    "a b {}\nb c {'weight': 2, 'kind': 'road'}\n",
    'source,target\na,b\nb,c\n',
    'From To\na b\nb c\n',
    'Target;Weight;Source\nb;1,5;a\nc;2,5;b\n',
    'id,from_node,to_node,note\n1,a,b,"two\nlines, ""quoted"""\n2,b,c,\n',
    'node1 node2 label\na b a long label\nb c short\n',
    'source,target\na,b\nsource,target\nb,c\n',
  ])('%j', (text) => expectArcs(text, FILE, 'a>b, b>c', []));

  test.each([
    ['Roads\na,b\nb,c\n', /Skipped line 1 as a title/],
    ['Roads, 2020,\nsecond title,,\n\nsource,target,km\na,b,1\nb,c,2\n', /Skipped lines 1 to 2/],
    ['Roads of the north\na b\nb c\n', /Skipped line 1/],
    ['Roads from north to south\nsource target\na b\nb c\n', /Skipped line 1/],
    ['Roads from north to south\na b\nb c\n', /Skipped line 1/],
    ['My roads\nsource target\na b\nb c\n', /Skipped line 1/],
    ['u,v,km\na,b,1\nb,c,2\n', /line 1 as a header: edges go from 'u' to 'v'/],
    [',town,next\n0,a,b\n1,b,c\n', /from 'town' to 'next'/],
    ['a b 1.5\nb c 2\n', /first two columns/],
    ['a b\nb c 2\n', /first two columns/],
  ])('%j, with a note', (text, note) => expectArcs(text, FILE, 'a>b, b>c', [note]));
});

test.each([
  ['u v\n1 2\n2 3\n', '1>2, 2>3'],
  ['Example graph\nu v\n1 2\n2 3\n', '1>2, 2>3'],
  ['1 2 0,5\n2 3 1,5\n', '1>2, 2>3'],
  ['1 2\t7\n2 3\t8\n', '1>2, 2>3'],
  ['1 2 5\n2 3 1\n1 3 7\n', '1>2, 2>3, 1>3'],
  ['0 1 1\n1 2 1\n2 0 1\n', '0>1, 1>2, 2>0'],
  ['1 2\n2 1\n', '1=2'],
  ['0 1\n', '0>1'],
  ['0 1\n0 2\n1 2\n', '0>1, 0>2, 1>2'],
  ['source target weight\n0 1 1\n1 0 1\n1 1 0\n', '0=1'],
  ['s t\ns 1\n1 t\n', 's>t, s>1, 1>t'],
  ['node1 node2\nsource target\nsource a\n', 'source>target, source>a'],
  ['source,target,capacity\nsource,a,1\na,target,1\n', 'source>a, a>target'],
  ['source a\na target\nsource target\n', 'source>a, a>target, source>target'],
  ['source target\n1 2 3\n2 3 1\n3 1 2\n', '1>2, 2>3, 3>1'],
  ['from,to\nsource,a\na,target\n', 'source>a, a>target'],
  ['New York,Los Angeles\n"Paris, TX",New  York\n', 'New York>Los Angeles, Paris, TX>New York'],
  ['New York\tLos Angeles\nParis, TX\tNew York\n', 'New York>Los Angeles, Paris, TX>New York'],
  ['"New York" Boston\nBoston "a ""b"""\n', 'New York>Boston, Boston>a "b"'],
  ["O'Hare,Room #5\nRoom #5,http://x\n", "O'Hare>Room #5, Room #5>http://x"],
  ['Zoë 北京\nZoe\u0308 __proto__\n', 'Zoë>北京, Zoë>__proto__'],
  ['a -- b\nb <-> c\n', 'a=b, b=c'],
  ['%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n', '1>2, 2>3'],
])('%j is %s', (text, arcs) => expectArcs(text, FILE, arcs));

test('repeats and self-loops get one note each', () =>
  expectArcs('a b\nb b\nb a\na c\na c\nd d\n', FILE, 'a=b, a>c', [
    /^Merged 2 edges given twice or both ways \(the first at line 3\)/,
    /^Dropped 2 self-loops \(the first at line 2\)/,
  ]));

test('opposite arcs are no repeats to a caller that follows directions', async () => {
  const { notes } = await readGraph('a b\nb a\nb a\n', FILE, { directed: true });
  expect(notes).toEqual(['Merged 1 edge given twice (line 3).']);
});

test('cells are in order of first appearance, and a self-loop declares its cell', async () => {
  expect((await readGraph('9 2\n7 7\n2 1\n1 9\n', FILE)).structure.cells).toEqual(['9', '2', '7', '1']);
});

test.each([
  ['Person,Friend\nann,bo\nbo,cy\n', 'Person>Friend, ann>bo, bo>cy', /line 1 as an edge.*header/],
  ['Graph 1\n1 2\n2 3\n', 'Graph>1, 1>2, 2>3', /line 1 as an edge.*title/],
  ['4 3\n1 2\n2 3\n1 4\n', '4>3, 1>2, 2>3, 1>4', /If it counts the nodes and edges/],
  ['from,to\nRome,Oslo\nParis, TX,Reno\n', 'Rome>Oslo, Paris>TX', /Line 3 has 3 fields.*quote names/],
  ['1,2\n2,NA\n1,NA\n', '1>2, 2>NA, 1>NA', /'NA' as a cell.*missing value/],
  ['1,2\n２,3\n', '1>2, ２>3', /'２' and '2' as different cells/],
  ['1,2.0\n2,3\n', '1>2.0, 2>3', /'2.0' and '2' as different cells/],
  ['a,OSLO\nOslo,c\n', 'a>OSLO, Oslo>c', /'Oslo' and 'OSLO' as different cells/],
  ['0,1\n0,2\n2,1\n', '0>1, 0>2, 2>1', /line 1 as an edge.*header/],
  ['from,to\na,#b\n#b,c\n', 'a>#b, #b>c', /1 line as an edge, not a comment.*line 3/],
  ['from,to\na,b\n#c,b\n', 'a>b', /Skipped 1 comment with the form of an edge \(line 3\)/],
  ['from,to,type\na,b,Undirected\nb,c,Undirectd\n', 'a=b, b>c', /line 3 as a directed edge.*'Undirectd'/],
  ['id,from,to\n1,1,2\n2,2,3\nTotal,3,5\n', '1>2, 2>3', /Skipped 1 row without an edge \(line 4\)/],
  ['3 3 2\n1 2\n2 3\n', '1>2, 2>3', /line 1 as the numbers of nodes and edges/],
  ['from,to,type\na,b,Undirectd\nb,c,Directed\n', 'a>b, b>c', /line 2 as a directed edge/],
  ['a,b.\nb,c\n', 'a>b., b>c', /'b.' and 'b' as different cells/],
  ['a,B\nb,c\n', 'a>B, b>c', /'B' and 'b' as different cells/],
])('%j is read with a word of doubt', (text, arcs, note) => expectArcs(text, FILE, arcs, [note]));

describe('a matrix is never read as edges', () => {
  const large = (entry) =>
    Array.from({ length: 150 }, (_, a) => Array.from({ length: 150 }, (_, b) => entry(a, b)).join()).join(
      '\n',
    );
  test.each([
    ['0 1\n1 0\n', 1],
    ['0 1 1\n1 0 0\n1 0 0\n', 1],
    ['0,2.5,1\n0,0,3\n4,0,0\n', 1],
    ['1 2 3\n2 1 5\n3 5 1\n', 1],
    ['0 4 0 7\n1 2 3 0\n0 5 0 0\n2 0 0 0\n', 1],
    ['Distances\n0;2;1\n2;0;3\n1;3;0\n', 2],
    ['3\n0 1 1\n1 0 0\n1 0 0\n', 2],
    ['3 3\n0 1 1\n1 0 0\n1 0 0\n', 1],
    [',a,b\na,0,1\nb,1,0\n', 1],
    [',a,b,c\na,,x,\nb,x,,x\nc,,x,\n', 1],
    ['\ta\tb\tc\na\t\t1\t1\nb\t1\t\t1\nc\t1\t1\t\n', 1],
    [',0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n', 1],
    ['1 2 3\n0 1 1\n1 0 0\n1 0 0\n', 1],
    ['a b c\na 0 5 1\nb 5 0 0\nc 1 0 0\n', 1],
    ['a,b,c\n0,1,1\n1,0,0\n1,0,0\n', 2],
    ['source,a,target\n0,1,1\n1,0,0\n1,0,0\n', 1],
    ['a 0 1 1\nb 1 0 0\nc 1 0 0\n', 1],
    ['a 0 1\nb 1 0\n', 1],
    ['a b\n0 1\n1 0\n', 2],
    [',source,target\nsource,0,1\ntarget,0,0\n', 1],
    ['0\n1 0\n1 1 0\n0 1 1 0\n', 2],
    ['1 0 1 0\n1 1 0 0\n0 1 1 1\n', 1],
  ])('%j', (text, line) => expectProblem(text, FILE, line, /adjacency matrix/));
  test('however large', () =>
    expectProblem(
      large((a, b) => (a * b) % 7),
      FILE,
      1,
      /adjacency matrix/,
    ));
});

test.each([
  ['', undefined, /no nodes and no edges/],
  ['# nothing\nsource,target\n', undefined, /no nodes and no edges/],
  ['line,bus0,bus1,km\n', undefined, /no nodes and no edges/],
  [',8,1\n2,8,4\n3,9,8\n4,10,5\n', 1, /two names.*only '8'/],
  ['a b\nc\nb c\n', 2, /two names.*only 'c'/],
  ['a,b\nb,\nb,c\n', 2, /two names.*only 'b'/],
  ['a,b,1\nb,,2\n', 2, /two names/],
  ['a\tb\t1\nb\t\t2\nb\tc\t2\n', 2, /two names/],
  ['1\n2\n', 1, /two names/],
  ['Boston Denver\nNew York Boston\n', 2, /3 fields, but line 1 has 2.*quote names that hold spaces/],
  ['New York Boston\nBoston Denver\nDenver Reno\n', 2, /2 fields, but line 1 has 3/],
  ['1 2 3 4\n2 4\n3 4\n4 5\n5 1\n', 2, /one edge a line/],
  ['a,b,c\nb,c\n', 2, /one edge a line/],
  ['0 1\n1 {}\n1 0\n', 2, /adjacency list/],
  ['a: b\nb: c\n', 1, /adjacency list/],
  ['a -> b -> c\nc -> d -> e\n', 1, /one edge a line/],
  ['a <- b\n', 1, /'<-' is not a name/],
  ['(1, 2)\n(2, 3)\n', 1, /half a pair of brackets/],
  ['a,b\n"b,c\nc,d\n', 2, /quotation mark/],
  ['source,target\nsource,a\na,target\n', 1, /looks like a header, but 'source' is also a node/],
  ['1,2\n#N/A,3\n2,3\n', 2, /'#N\/A' is a spreadsheet's error/],
  ['1 2\n3 #REF!\n2 3\n', 2, /'#REF!' is a spreadsheet's error/],
  ['a b\n\x1B[1mb c\n', 2, /control character/],
  ['a b\nb c\nfrom to\nc d\n', 3, /looks like a header, but line 1 is already an edge/],
  ['{"nodes": [], "links": []}', undefined, /looks like JSON/],
])('%j is refused', (text, line, cause) => expectProblem(text, FILE, line, cause));

test('a name is no longer than a .pmod file allows', () =>
  expectProblem(`a b\nb ${'c'.repeat(1001)}`, FILE, 2, /longer than the limit of 1,000/));

test('a file full of faults gives only the first few', async () => {
  const { problems } = await readGraph('a b\n'.repeat(200) + 'c\n'.repeat(500), FILE);
  expect(problems.map(({ line }) => line)).toEqual(Array.from({ length: 11 }, (_, at) => 201 + at));
});

test('bytes are decoded, and a code page is never guessed', async () => {
  await expectArcs(Buffer.from('\uFEFFZoë\tb\r\n', 'utf16le'), FILE, 'Zoë>b', []);
  await expectProblem(
    Buffer.from('a;b\r\nZoë;b\r\n', 'latin1'),
    FILE,
    2,
    /not UTF-8.*encoding "windows-1252"/,
  );
  await expectProblem(Buffer.from('PK\x03\x04'), 'net.xlsx', undefined, /ZIP archive/);
});

describe('the separator is the one that fits every row', () => {
  test.each([
    ['Reno,NV Boise,ID 3\nBoise,ID Butte,MT 5\n', 'Reno,NV>Boise,ID, Boise,ID>Butte,MT'],
    ['Reno,NV Boise\nBoise Butte,MT\nBoise Lima\n', 'Reno,NV>Boise, Boise>Butte,MT, Boise>Lima'],
    ['a,1|b,2\nb,2|c,3\n', 'a,1>b,2, b,2>c,3'],
    ['a;1,b;2\nb;2,c;3\n', 'a;1>b;2, b;2>c;3'],
    ['New York,New Haven\nNew Delhi,New Ulm\n', 'New York>New Haven, New Delhi>New Ulm'],
    ['Gate 1,Gate 2\nGate 1,Gate 3\n', 'Gate 1>Gate 2, Gate 1>Gate 3'],
    ['Ann Lee,Bo Kim\nAnn Lee,Kim Ray\n', 'Ann Lee>Bo Kim, Ann Lee>Kim Ray'],
  ])('%j', (text, arcs) => expectArcs(text, FILE, arcs));

  test('or both commas and spaces, with a note', () =>
    expectArcs('# link(x,y) index type\na,b 1 0\nb,c 2 0\n', FILE, 'a>b, b>c', [
      /both ',' and spaces/,
      /first two/,
    ]));
});

test.each([
  ['Source,Target,Type\na,b,Undirected\nb,c,Directed\nc,d,mutual\n', 'a=b, b>c, c=d'],
  ['link_id,from_node_id,to_node_id,directed\n1,a,b,false\n2,b,c,true\n', 'a=b, b>c'],
  ['from,to,type,bidirectional\na,b,road,Yes\nb,c,rail,No\n', 'a=b, b>c'],
  ['% sym unweighted\n1 2\n2 3\n', '1=2, 2=3'],
  ['% asym unweighted\n1 2\n2 3\n', '1>2, 2>3'],
  [':START_ID(Person),:END_ID(Film)\n1,7\n2,7\n', '1>7, 2>7'],
])('what %j declares is honored', (text, arcs) => expectArcs(text, FILE, arcs, []));

test.each(['% bip unweighted\n1 1\n1 2\n2 1\n3 2\n', ':START_ID(Person),:END_ID(Film)\n1,2\n2,3\n'])(
  'two kinds of node that share IDs are not joined: %j',
  (text) => expectProblem(text, FILE, 1, /different kinds of node.*'columns 1, 2'/),
);

test('rows of nodes before the edges are skipped with a note, however many', () =>
  expectArcs(`_id,name,_start,_end\n${'7,Ayr,,\n'.repeat(150)},,0,1\n,,1,2\n`, FILE, '0>1, 1>2', [
    /Skipped 150 rows without an edge/,
  ]));

test('a first row that counts the nodes and edges of a longer file is no edge', async () => {
  const edges = Array.from({ length: 11 }, (_, at) => `1 ${at + 2}\n`).join('');
  const { twoWay, notes } = await readGraph(`12 11\n${edges}`, FILE);
  expect([twoWay.length, notes]).toEqual([11, ['Read line 1 as the numbers of nodes and edges.']]);
});

test('a caller that counts parallel links is told of edges given both ways', async () => {
  const { links, notes } = await readGraph('a b\na b\nb a\n', FILE, { parallel: true });
  expect([...links.forward, ...links.backward, ...links.undirected]).toEqual([2, 1, 0]);
  expect(notes).toEqual(['Counted 1 edge given both ways as two links (line 3).']);
});
