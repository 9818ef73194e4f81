import { availableParallelism, cpus, totalmem } from 'node:os';
import { check, paths, start } from './commands';
import { debug } from './debugger';
import { delays } from './delays';
import { editor } from './editor';
import { engine } from './engine';
import { inputs } from './inputs';
import { kinds } from './kinds';
import type { Group } from './measure';
import { page } from './page';
import { terms } from './terms';
import { proof, verify } from './verify';

const GROUPS: Record<string, Group> = {
  engine,
  terms,
  delays,
  kinds,
  start,
  check,
  editor,
  page,
  debug,
  paths,
  verify,
  inputs,
  proof,
};

// Node reads these certificates at every start, which would flatter each ratio against `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

async function main(wanted: string[]): Promise<void> {
  const unknown = wanted.filter((name) => !Object.hasOwn(GROUPS, name));
  if (unknown.length > 0)
    throw new Error(`No group ${unknown.join(', ')}; there are ${Object.keys(GROUPS).join(', ')}.`);
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, Node ${process.version}\n`);
  console.log('| group | work | figure | target | met |\n| --- | --- | --- | --- | --- |');
  for (const name of wanted.length > 0 ? wanted : Object.keys(GROUPS)) {
    for await (const { work, figure, target, met } of GROUPS[name]()) {
      console.log(`| ${name} | ${work} | ${figure} | ${target} | ${met ? 'yes' : '**no**'} |`);
    }
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
