import { fileWith } from './client';

/** A file whose module has states s0..s2 and the objects a, b, c, n_j, p_j and e_{j,k}. */
export const moduleFile = (body) =>
  fileWith(`module M {\nstates s0..s2\nobjects a, b, c, n_j, p_j, e_{j,k}\n${body}\n}\n`);

/** Never halts. In every step, each of two cells gains a `b`. */
export const COUNTING = 'tick: s0 a ->min s0 a b\nnever: s1 ->min s2\ncells 1, 2\ncell *: s0 a';

/** Halts after 4 steps, in which an `a` goes from cell 1 down a line, and off its end. */
export const RELAY = 'pass: s0 a ->min s1 b (a) down repl\narcs line(4)\ncell 1: s0 a\ncell 3: s0 c';

/** In its only step, cell 1 has one `a` for three instances. */
export const CHOOSING = 'take: s0 a n_j ->min s1 p_j\ncells 1..4\ncell 1: s0 a n_2 n_3 n_4';
