// Some libraries are files of their own beside the bundles. The tests of the source never load those.
import { expect, test } from 'vitest';
import { folderWith, pmod } from './support/pmod';

const node = (id) => `<node id="${id}"/>`;

test.each([
  ['net.csv', 'source,target\n"東京",b\n', ''],
  ['net.gml', 'graph [ node [ id "&#26481;&#x4EAC;" ] ]', ''],
  [
    'net.graphml',
    `<graphml><graph edgedefault="directed">${node('東京')}${node('b')}<edge source="東京" target="b"/></graph></graphml>`,
    '',
  ],
  ['net.txt', Buffer.from('\x93\x8C\x8B\x9E b\n', 'latin1'), 'encoding "shift_jis"'],
])('the command reads %s', (name, content, options) => {
  const text = `module M { states s0; arcs from "${name}" ${options} }`;
  const { stdout, stderr } = pmod(['run', 'm.pmod'], folderWith({ 'm.pmod': text, [name]: content }));
  expect(stdout, stderr).toContain('東京');
});
