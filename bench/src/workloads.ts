import { join } from 'node:path';
import { quoted } from '#engine/notation/source';
import { ROOT } from './measure';

export const PAPER_RULES = join(ROOT, 'samples/disjoint-paths/edge.pmod');

export const lines = (count: number, line: (number: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

const flip = (message: string): string => `s0 a ->min s0 b ${message}\ns0 b ->min s0 a ${message}`;
const token = 's0 t ->min s0 (t) down repl';

/** The baseline's four workloads. Each takes a cell count. */
export const PLAIN_WORKLOADS: Record<string, (cells: number) => string> = {
  flip: (cells) => plain(`${flip('')}\ncells 1..${cells}\ncell *: s0 a`),
  tree(cells) {
    const arcs = lines(cells - 1, (child) => `arcs ${(child + 1) >> 1} -> ${child + 1}`);
    return plain(`${flip('(m) up repl')}\ns0 m ->max s0\ncells 1..${cells}\n${arcs}\ncell *: s0 a`);
  },
  ring: (cells) => plain(`${flip('')}\n${token}\narcs ring(${cells})\ncell 1: s0 a t\ncell *: s0 a`),
  idle: (cells) => plain(`${token}\narcs ring(${cells})\ncell 1: s0 t`),
};

function plain(body: string): string {
  return `module Bench {\nstates s0\nobjects a, b, m, t\n${body}\n}\n`;
}

/** The paper's edge-disjoint rules on a generated structure. */
export function paperRulesOn(generator: string, source: number, target: number): string {
  return `import ${quoted(PAPER_RULES)}\nmodule Bench uses EdgeDisjoint {\narcs ${generator}\ncell ${source}: s0 g_${target}\n}\n`;
}
