import { expect, test } from 'vitest';
import { systemsLatex } from './systems';

const latex = (await systemsLatex()).replace(/\\allowbreak|\\,|\s/g, '');

test.each([
  String.raw`\mu=[_{1}[_{2}[_{\text{a\_b\&c}}]_{\text{a\_b\&c}}]_{2}]_{1}`,
  String.raw`w_{2}=a^{3}b'$,$\rho_{2}=\{\text{high}>\text{low}\}$`,
  String.raw`\text{high}\colonaa\rightarrowb'(a,\mathit{out})(a,\mathit{in})\delta\midb'\nega$`,
  String.raw`\sigma_{1}=(2,R_{1})`,
  String.raw`a(a^{2})^{+}/a\rightarrowa^{2};3`,
  String.raw`\mathit{syn}=\{(\text{x},1,5),(1,\text{50\%},1)\}`,
  String.raw`$\text{x}$sends$10^{3}$`,
])('writes %s', (formula) => expect(latex).toContain(formula));
