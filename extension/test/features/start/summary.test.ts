import { expect, test } from 'vitest';
import { summaryOf } from '../../../src/features/start/summary';

test('a page gives its heading and its first sentence as plain text', () => {
  expect(summaryOf('# Verifying\n\n`pmod verify` tries\n[every choice](a.md). It is quick.\n')).toEqual({
    title: 'Verifying',
    firstSentence: 'pmod verify tries every choice.',
  });
});

test('a sample gives the first sentence of its comment, past any initials', () => {
  const { firstSentence } = summaryOf(
    '// Rules of M. J. Dinneen,\r\n// as printed. More.\r\n\r\nmodule M {}',
  );
  expect(firstSentence).toBe('Rules of M. J. Dinneen, as printed.');
});
