import { expect, test } from 'vitest';
import { isUri } from '../src/uri-or-path';

test.each(['file:///c%3A/a.pmod', 'untitled:Untitled-1', 'vscode-remote://wsl/a.pmod'])(
  '%s is a URI',
  (text) => {
    expect(isUri(text)).toBe(true);
  },
);

test.each(['C:\\mes modèles\\a.pmod', 'c:/a.pmod', '\\\\server\\share\\a.pmod', '/home/a:b.pmod'])(
  '%s is a path',
  (text) => {
    expect(isUri(text)).toBe(false);
  },
);
