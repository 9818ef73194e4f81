/** The text of a new file: small enough to read at a glance, and ready to run, debug and verify. */
export const STARTER_MODULE = `// Spreads a message from one cell to all the others.
ruleset Flood {
  states s0, s1
  objects m // the message, on its way
  objects k // this cell knows the message

  // On hearing the message, keep it and pass it to every neighbor.
  1: s0 m ->min s1 k (m) both repl
  // Drop any later copies.
  2: s1 m ->max s1
}

module Example uses Flood {
  cells 1..5
  arcs 1 -> 2 -> 4 -> 5, 1 -> 3 -> 4
  cell 1: s0 m

  finally everyoneKnows: all j: #k@j == 1
  halts within cellCount + 1 steps
}
`;
