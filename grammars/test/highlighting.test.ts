import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, describe, expect, it } from 'vitest';

const read = (file) => JSON.parse(readFileSync(new URL(`../${file}`, import.meta.url), 'utf8'));
const GRAMMARS = {
  'source.pmod': read('pmod.tmLanguage.json'),
  'markdown.pmod.codeblock': read('markdown.tmLanguage.json'),
  'text.html.markdown': { scopeName: 'text.html.markdown', patterns: [] },
};
let registry;

beforeAll(async () => {
  const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm');
  await oniguruma.loadWASM(readFileSync(wasm));
  registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => GRAMMARS[scope],
    getInjections: (scope) => (scope === 'text.html.markdown' ? ['markdown.pmod.codeblock'] : []),
  });
});

/** Each colored token as `text:last word of its scope`. */
async function colors(text, scope = 'source.pmod') {
  const grammar = await registry.loadGrammar(scope);
  let stack = textmate.INITIAL;
  const colored = text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens
      .filter(({ scopes }) => /^(?!meta|punctuation).*\.pmod$/.test(scopes.slice(1).at(-1) ?? ''))
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${line.slice(startIndex, endIndex)}:${scopes.at(-1).split('.').at(-2)}`,
      );
  });
  return colored.join(' ');
}

describe('highlighting', () => {
  it.each([
    [
      '5.1: s5 n_j ->min s5 w^2 (f_i) both j',
      '5.1:label s5:state n:object j:parameter ->:arrow min:mode s5:state w:object ^2:count f:object i:language both:way j:parameter',
    ],
    [
      's_{0} e_{j,2} →min.max s_1 λ (a) ↕ repl | ¬n_*',
      's_{0}:state e:object j:parameter 2:cell →:arrow min.max:mode s_1:state λ:empty a:object ↕:way repl:target |:guard ¬:guard n:object *:language',
    ],
    [
      'neighbors n_j; asynchronous fifo; crashes up to 2',
      'neighbors:type n:object j:parameter asynchronous:type fifo:other crashes:type up:other to:other 2:numeric',
    ],
    ['pick step 4 deliver 2 -> 3', 'pick step:type 4:cell deliver:other 2:cell ->:arc 3:cell'],
    [
      'assume count j: crashed@j',
      'assume:type count:control j:parameter crashed:language @:operator j:parameter',
    ],
    [
      'neuron a ->min input; synapses a ->1 output',
      'neuron:state a:object ->:arrow min:mode input:state synapses:state a:object ->:arrow 1:mode output:state',
    ],
    [
      'membranes [1\n[2]]\nmembrane 2: a\nx: input -> min (b) in 4 δ | !q\npriority x > 1.1\n}\ns a ->min s',
      'membranes:type 1:cell 2:cell membrane:type 2:cell a:object x:label input:object ->:arrow min:object b:object in:way 4:cell δ:control |:guard !:guard q:object priority:type x:label >:operator 1.1:label s:state a:object ->:arrow min:mode s:state',
    ],
    [
      'input x: 1 binary(n)\nneuron 1\n(a^{2})+ / a -> a after 1\nsynapses x -> 1 weight 2\npick step 1 neuron 1: rule odd',
      'input:type x:cell 1:numeric binary:other n:parameter neuron:type 1:cell a:object ^{2}:count +:operator /:operator a:object ->:arrow a:object after:control 1:numeric synapses:type x:cell ->:arc 1:cell weight:other 2:cell pick step:type 1:cell neuron:other 1:cell rule:other odd:label',
    ],
    ['max up ->max one both', 'max:state up:object ->:arrow max:mode one:state both:object'],
    ['cellA é ->min états', 'cellA:state é:object ->:arrow min:mode états:state'],
    ['7.3b before 7.4: s7', '7.3b:label before:control 7.4:label s7:state'],
    ['replace 5.3: s5; drop state s7', 'replace:control 5.3:label s5:state drop state:control s7:state'],
    [
      'ruleset A extends B { states s }',
      'ruleset:type A:namespace extends:modifier B:namespace states:type s:state',
    ],
    [
      'states s0..s4, // on\n  t\nu a',
      'states:type s0:state ..:range s4:state // on:double-slash t:state u:state a:object',
    ],
    ['objects a /* x\ny */, b', 'objects:type a:object /*:block  x:block y :block */:block b:object'],
    ['arcs ring(8); arcs 1 -> hub', 'arcs:type ring:function 8:cell arcs:type 1:cell ->:arc hub:cell'],
    [
      'cell 2, 3 uses R: s0 g_6',
      'cell:type 2:cell 3:cell uses:modifier R:namespace s0:state g:object 6:cell',
    ],
    [
      'finally few: all j: #c_*@j <= 1',
      'finally:type few:property all:control j:parameter #c:object *:language @:operator j:parameter <=:operator 1:numeric',
    ],
    ['halts within cellCount steps', 'halts within:type cellCount:language steps:type'],
    ['graphs up to 6 cells', 'graphs:type up:other to:other 6:numeric cells:other'],
    [
      'pick step 7 cell 3: j=4, to 5',
      'pick step:type 7:cell cell:other 3:cell j:parameter 4:cell to:other 5:cell',
    ],
    [
      's a(X 1 b _) ->1 t g_j(h(X^2))(λ)',
      's:state a:object X:constant 1:numeric b:object _:language ->:arrow 1:mode t:state g:object j:parameter h:object X:constant ^2:count λ:empty',
    ],
    [
      's x{1} ->+ s x{Y}; s a',
      's:state x:object 1:numeric ->:arrow +:mode s:state x:object Y:constant s:state a:object',
    ],
    [
      's ->min s f(X m(Y)) up repl',
      's:state ->:arrow min:mode s:state f:object X:object m:object Y:constant up:way repl:target',
    ],
    [
      's ->1 s | !(v(Y) (Y ⊂ X))',
      's:state ->:arrow 1:mode s:state |:guard !:guard v:object Y:constant Y:constant ⊂:operator X:constant',
    ],
    ['objects r()(), m_j() }', 'objects:type r:object m:object j:parameter'],
    [
      'always p: #r(_)(1 a)@j leads to next(k)',
      'always:type p:property #r:object _:language 1:numeric a:object @:operator j:parameter leads to:wordlike next:function k:parameter',
    ],
    [
      'always eventually p: 1; always eventually: 1',
      'always eventually:type p:property 1:numeric always:type eventually:property 1:numeric',
    ],
    [
      'eventually always p: 1; possibly q: 1 // a -> b',
      'eventually always:type p:property 1:numeric possibly:type q:property 1:numeric // a -> b:double-slash',
    ],
    [
      'fair; assume x; fair a ->min assume',
      'fair:type assume:type x:parameter fair:state a:object ->:arrow min:mode assume:state',
    ],
    ['graphs trees up to 8 cells', 'graphs:type trees:other up:other to:other 8:numeric cells:other'],
    [
      'pick each v in 0..1; pick each r distinct; pick each, in',
      'pick:type each:other v:parameter in:other 0:numeric ..:range 1:numeric pick:type each:other r:parameter distinct:other pick:type each:parameter in:parameter',
    ],
    ['s ->1 t\n| a !\nb\nu', 's:state ->:arrow 1:mode t:state |:guard a:object !:guard b:object u:state'],
    [
      's a(X\nb) ->1 t (c\nd) up repl',
      's:state a:object X:constant b:object ->:arrow 1:mode t:state c:object d:object up:way repl:target',
    ],
    [
      's a(X\nt ->1 u\ncells 1',
      's:state a:object X:constant t:object ->:arrow 1:mode u:state cells:type 1:cell',
    ],
    [
      'always p:\n#a and // on\n(x\nor y)\ns',
      'always:type p:property #a:object and:wordlike // on:double-slash x:parameter or:wordlike y:parameter s:state',
    ],
    [
      'assume #n_*\ns ->+\nt\narcs 1 ->\nhub',
      'assume:type #n:object *:language s:state ->:arrow +:mode t:state arcs:type 1:cell ->:arc hub:cell',
    ],
    [
      'pick V: 1..3 distinct of x(1..2), of',
      'pick:type V:parameter 1:numeric ..:range 3:numeric distinct:other of:other x:object 1:numeric ..:range 2:numeric of:object',
    ],
    [
      'result #c@4; confluent; result objects r(_); result a ->1 load; load: s',
      'result:type #c:object @:operator 4:numeric confluent:type result objects:type r:object _:language result:state a:object ->:arrow 1:mode load:state load:label s:state',
    ],
    [
      'load w_to(km) from "->" into column from',
      'load:type w:object to:parameter km:object from:other ":double ->:double ":double into column:other from:cell',
    ],
    [
      'finally p: min r(X)@j: pow(X, 2) == max or(1)',
      'finally:type p:property min:control r:object X:constant @:operator j:parameter pow:function X:parameter 2:numeric ==:operator max:parameter or:wordlike 1:numeric',
    ],
    ['cell *: s a^x', 'cell:type *:cell s:state a:object ^x:count'],
    [
      'arcs from "f" columns a, 2 labels encoding "e", labels -> b',
      'arcs:type from:other ":double f:double ":double columns:other a:cell 2:cell labels:other encoding:other ":double e:double ":double labels:cell ->:arc b:cell',
    ],
  ])('%s', async (text, expected) => {
    expect(await colors(text)).toBe(expected);
  });

  it('colors a pmod fence in Markdown, and stops at its end even inside an open comment', async () => {
    const markdown = 'states a\n```pmod\nstates s /*\n```\nstates b\n```pmodern\nstates c\n```';
    expect(await colors(markdown, 'text.html.markdown')).toBe('states:type s:state /*:block');
  });
});
