// code-server is a real VS Code that comes from npm. It is large, so it is kept in the user's cache.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { npm } from '../support.js';

const VERSION = '4.139.1';
/** code-server needs a later Node than pmod does. */
const NODE_VERSION = '24.21.0';

/** Installs it unless that is done, and returns the Node and the script that start it. */
export function installCodeServer() {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const home = join(cache, 'pmod', `code-server-${VERSION}`);
  const nodePackage = `node-linux-${process.arch}`;
  const nodeFolder = join(home, 'node_modules', nodePackage, 'bin');
  const server = join(home, 'node_modules/code-server');
  const stamp = join(home, 'installed');
  if (!existsSync(stamp)) {
    console.log(`Installing code-server ${VERSION} into ${home}`);
    rmSync(home, { recursive: true, force: true });
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, 'package.json'), '{}');
    const install = [
      'install',
      '--ignore-scripts',
      '--omit=dev',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ];
    npm([...install, `${nodePackage}@${NODE_VERSION}`, `code-server@${VERSION}`], { cwd: home });
    const env = { ...process.env, PATH: nodeFolder + delimiter + process.env.PATH };
    npm(install, { cwd: join(server, 'lib/vscode'), env });
    writeFileSync(stamp, '');
  }
  return { node: join(nodeFolder, 'node'), entry: join(server, 'out/node/entry.js') };
}
