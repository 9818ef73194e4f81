import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '#engine/random';
import { readGraph } from '#formats/graphs/read';
import { arcsOf, expectArcs, expectProblem } from './support';

const FILE = 'net.csv';

/** The same five edges under a header. In `form`, A and B are the ends, # the row's number and % a small number. */
function table(header, form, names = ['2', '1', '3', '4', '5']) {
  const edges = [
    [0, 1],
    [1, 2],
    [0, 3],
    [4, 2],
    [3, 2],
  ].map((ends) => ends.map((end) => names[end]));
  const rows = edges.map(([from, to], at) =>
    form.replace(/[AB#%]/g, (mark) => ({ A: from, B: to, '#': at + 1, '%': 11 + (at % 2) })[mark]),
  );
  return { text: [header, ...rows, ''].join('\n'), arcs: edges.map((edge) => edge.join('>')).join(', ') };
}
const TOWNS = ['ayr', 'bath', 'cork', 'deal', 'ely'];

describe.each([
  ['numbers', undefined],
  ['names', TOWNS],
])('the ends are found among %s', (_, names) => {
  test.each([
    ['name,bus0,bus1,km', 'L#,A,B,%'],
    ['name,bus0,bus1', 'L#,A,B'],
    ['LINK,A,B,cost', '#,A,B,%'],
    ['l_id,v_id_1,v_id_2,voltage', '#,A,B,%'],
    ['branch,fbus,tbus,rate', '#,A,B,%'],
    ['key,length,v,u', '0,%.5,B,A'],
    ['line,station1,station2', '%,A,B'],
    ['trip,start_time,end_time,start_station,end_station', '#,%,%,A,B'],
    ['id,x1,y1,x2,y2,gene_a,gene_b', '#,%,%,%,%,A,B'],
    ['source_id,source_name,target_name,target_id', 'A,nA,nB,B'],
    ['node1,node2,start,end', 'A,B,%,2%'],
    ['protein1,protein2', 'A,B'],
    ['id:START_ID(Town),since:int,:END_ID(Town)', 'A,%,B'],
    ['line,bus0,bus1,note', '#,A,B,'],
    ['line bus0 bus1 note', '# A B'],
    ['Unnamed: 0,here,there', '#,A,B'],
    [',0,1,2', '#,A,B,%'],
    ['# node neighbor km', 'A B %'],
    ['# this is it', 'A B %'],
    ['% 50 10 11', 'A B %'],
    ['# km u v', '% A B'],
    [',0,1', '#,A,B'],
    ['"from" "to"', '"#" A B'],
    ['"V1" "V2" "V3"', '"#" A B 0.5'],
    ['# id source target', '# A B'],
  ])('%s above %s', (header, form) => {
    const { text, arcs } = table(header, form, names);
    return expectArcs(text, FILE, arcs);
  });
});

test.each([
  ['name,bus0,bus1,km\n,,,(km)\nL1,a,b,1\nL2,b,c,2\n', 'a>b, b>c'],
  [
    'Line,Stop A,Stop B\nred,Oak Stop,Elm Stop\nred,Elm Stop,Ash Stop\n',
    'Oak Stop>Elm Stop, Elm Stop>Ash Stop',
  ],
  ['bus0,bus1\nbus2,bus3\n', 'bus0>bus1, bus2>bus3'],
  ['Roads of Europe\na\tb\t1\nb\tc\t2\n', 'a>b, b>c'],
  ['0,1\na,b\nb,c\n', 'a>b, b>c'],
  ['Roads\n,0,1\n0,a,b\n1,b,c\n', 'a>b, b>c'],
  ['line,bus0,bus1,note\n1,2,3,\n2,3,4,\n3,1,4,\n', '2>3, 3>4, 1>4'],
  ['1,8,1\n2,8,4\n3,9,8\n4,10,5\n5,9,4\n', '1>8, 2>8, 3>9, 4>10, 5>9'],
  ['1,0,1\n2,0,1\n3,2,1\n4,3,2\n', '1>0, 2>0, 3>2, 4>3'],
  ['e1,a,b\ne2,b,c\ne3,c,a\n', 'e1>a, e2>b, e3>c'],
  ['1 2 3\n2 3 5\n3 4 2\n4 5 1\n5 1 4\n', '1>2, 2>3, 3>4, 4>5, 5>1'],
  ['0 1 3\n0 2 1\n0 3 2\n0 4 1\n', '0>1, 0>2, 0>3, 0>4'],
  [
    '#a b weight cost delay\n1 2 15 20 31\n1 3 12 21 47\n2 4 18 34 52\n3 4 11 19 28\n4 5 16 26 39\n',
    '1>2, 1>3, 2>4, 3>4, 4>5',
  ],
])('%j is %s', (text, arcs) => expectArcs(text, FILE, arcs));

test.each([
  ['tag,von,nach', '%,A,B', 'von', 'nach'],
  ['tag,von,nach,notiz', '#,A,B,', 'von', 'nach'],
  ['road,here,there', 'r#,A,B', 'here', 'there'],
  ['year,seller,buyer,km', '20%,A,B,1', 'seller', 'buyer'],
  ['child,boss,level', 'A,B,%', 'child', 'boss'],
  ['Nr;Von Ort;Nach Ort;km', '#;A;B;%', 'Von Ort', 'Nach Ort'],
  ['u,v,start,end,weight', 'A,B,%,2%,1', 'u', 'v'],
  ['switch,peer,port1,port2', 'A,B,%,2%', 'switch', 'peer'],
  ['Regulator,Target,Source', 'A,B,db%', 'Regulator', 'Target'],
  ['person,friend,from,to', 'A,B,20%,2030', 'person', 'friend'],
  ['trip,from_stop,to_stop,from_city,to_city', 't#,A,B,x,y', 'from_stop', 'to_stop'],
  ['from to', '# A B', '2', '3'],
  ['von,nach,km', '#,A,B,%', '2', '3'],
])('%s above %s is refused, and the choice %s, %s reads it', async (header, form, ...ends) => {
  const { text, arcs } = table(header, form, TOWNS);
  const { problems, columns } = await readGraph(text, FILE, { commandLine: true });
  expect(problems).toEqual([
    { line: 1, message: expect.stringMatching(`Choose.*--columns "?${ends.join()}`) },
  ]);
  expect(columns.isOpen).toBe(true);
  expect(arcsOf(await readGraph(text, FILE, { columns: ends })).join(', ')).toBe(arcs);
});

test('a header of words above a single row is not read as an edge', () =>
  expectProblem('tag,von,nach\nMo,a,b\n', FILE, 1, /'columns von, nach'/));

test('a first row of words that stand nowhere else may be an edge, if the columns are numbers', async () => {
  const text = 'a,b,road\nc,d,rail\nd,e,rail\n';
  await expectProblem(text, FILE, 1, /If this line is an edge, give numbers: 'columns 1, 2'/);
  expect(arcsOf(await readGraph(text, FILE, { columns: ['1', '2'] }))).toEqual(['a>b', 'c>d', 'd>e']);
});

test.each([
  ['source,target,km,opened\n,Milan,570.5,2019-03-04\n,Naples,225.25,2020-11-12\n', 'source'],
  ['from\tto\tkm\na\t\t1\nb\t\t2\n', 'to'],
])('%j has an empty column', (text, name) => expectProblem(text, FILE, 1, `The column '${name}' is empty`));

test('whatever the values, a table without a header is read by its first two columns', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, isNumbered) => {
    const random = new Random(seed);
    const node = () => 1 + random.below(30);
    const rows = Array.from({ length: 6 + random.below(30) }, (_, at) => [
      isNumbered ? at + 1 : node(),
      node(),
      node(),
    ]);
    const [wide, narrow] = [rows, rows.map((row) => row.slice(0, 2))].map((its) => its.join('\n'));
    expect(arcsOf(await readGraph(wide, FILE))).toEqual(arcsOf(await readGraph(`from,to\n${narrow}`, FILE)));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

describe("Cytoscape's names of edges", () => {
  test.each([
    ['A (pp) B\nB (pd) C\n', 'A>B, B>C'],
    ['shared name\nA (pp) B\nB (pp) C\n', 'A>B, B>C'],
    ['"name"\n"Node 1 (interacts with) Node 2"\n', 'Node 1>Node 2'],
    ['"SUID","interaction","name"\n"7","pp","A (pp) B"\n"8","pp","B (pp) C"\n', 'A>B, B>C'],
    ['shared name,source,target\nx (pp) y,A,B\n', 'A>B'],
    ['name,bus0,bus1\nLine (220 kV) North,A,B\n', 'A>B'],
    ['Paris (TX) North,Reno\nReno (NV) East,Reno\n', 'Paris (TX) North>Reno, Reno (NV) East>Reno'],
  ])('%j is %s', (text, arcs) => expectArcs(text, FILE, arcs));

  test.each([
    ['A (pp) B = 0.5\n', 1],
    ['name\nA (pp) B\nB (x) C (pp) D\n', 3],
  ])('%j is refused', (text, line) => expectProblem(text, FILE, line, /not plainly an edge/));
});

describe('the caller can name the columns', () => {
  const TEXT = 'Roads\nRoad,Here,There\nr1,a,b\nr2,b,c\n';
  const read = (text, ...columns) => readGraph(text, FILE, { columns, commandLine: true });

  test.each([
    [TEXT, ['here', 'There'], 'a>b, b>c'],
    [TEXT, ['There', '2'], 'b>a, c>b'],
    ['1 2 1\n2 1 3\n3 2 4\n4 5 3\n', ['2', '3'], '2>1, 1>3, 2>4, 5>3'],
    ['source,target,via\na,b,c\n', ['1', '3'], 'a>c'],
    [',0,1\n0,a,b\n1,b,c\n', ['0', '1'], 'a>b, b>c'],
    ['"p" "q"\n"1" a b\n"2" b c\n', ['q', 'p'], 'b>a, c>b'],
    ['#road here there\nr1 a b\nr2 b c\n', ['here', 'there'], 'a>b, b>c'],
    ['0 1 1\n1 2 0\n2 0 1\n', ['1', '2'], '0>1, 1>2, 2>0'],
  ])('%j with %j', async (text, columns, arcs) =>
    expect(arcsOf(await read(text, ...columns)).join(', ')).toBe(arcs),
  );

  test.each([
    ['from,to,km\na,b,1\n', ['form', 'to'], "The table has no column 'form'. Did you mean 'from'?"],
    [TEXT, ['Here', 'Thre'], "The table has no column 'Thre'. Did you mean 'There'?"],
    ['a,b\nb,c\n', ['1', '3'], "The table has no column '3'. Give numbers from 1 to 2."],
    ['from,to\na,b\n', ['1', 'from'], 'Both ends are column 1. Choose two different columns.'],
    ['graph { a -- b }', ['1', '2'], 'The file is DOT, which has no columns to choose from.'],
  ])('%j with %j is refused', async (text, columns, message) =>
    expect((await read(text, ...columns)).problems).toMatchObject([{ message }]),
  );
});
