// Makes the README's picture from the real extension.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runSuite, screenshots } from './editor/suite.js';
import { end, execute, root } from './support.js';

execute(process.execPath, ['.build/build.js']);
const failed = await runSuite({
  cases: [join(root, 'extension/test/editor/scripts/screenshot.editor.ts')],
  open: 'folder',
  userSettings: {
    'breadcrumbs.enabled': false,
    'debug.internalConsoleOptions': 'neverOpen',
    'editor.minimap.enabled': false,
    'editor.stickyScroll.enabled': false,
    'editor.fontSize': 13,
    'workbench.activityBar.location': 'hidden',
  },
});
if (failed.length === 0) cpSync(join(screenshots, 'readme.png'), join(root, 'docs/images/screenshot.png'));
end(failed.length > 0 ? 1 : 0);
