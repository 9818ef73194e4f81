// Squares: the generator from Păun's "Computing with membranes" (2000). A run that halts leaves a square in membrane 4.
// The default run stops growing at once. Try a seed, or `pmod results --max-steps 12`.

module Squares {
  objects a, b, b', c, f
  membranes [1 [2 [3] [4]]]

  // In n steps it makes n copies of b' and 2^n of f.
  membrane 3: a f
    stop: a -> b' dissolve
    grow: a -> a b'
    double: f -> f f

  // It takes n steps to halve those down to one, and in each, every b sends a c.
  membrane 2
    start: b' -> b
    emit: b -> b (c) in 4
    halve: f f -> a f
    last: f -> a dissolve
    priority halve > last

  result #c@4
}

// No search covers runs that may grow for ever, so here each step of growth uses up a t.
check SquaresUpTo900 {
  objects a, b, b', c, f, t
  membranes [1 [2 [3] [4]]]

  membrane 3: a f t^29
    stop: a -> b' dissolve
    grow: a t -> a b'
    double: f -> f f

  membrane 2
    start: b' -> b
    emit: b -> b (c) in 4
    halve: f f -> a f
    last: f -> a dissolve
    priority halve > last

  result #c@4
  finally square: result == #b@1 * #b@1
  possibly greatest: #c@4 == 900
  halts within 61 steps
}
