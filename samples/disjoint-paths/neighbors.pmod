// Neighbor discovery, the first phase of the disjoint-paths algorithms.
// The rules and their numbers are those printed in section 5 of
// M. J. Dinneen, Y.-B. Kim and R. Nicolescu, "Edge- and Node-Disjoint Paths in P Systems", MeCBIC 2010.

// A wave from the source wakes every cell that it can reach, and each cell learns who its neighbors are.
ruleset Neighbors {
  states s0..s4
  objects g_j // the input, given to the source: find paths to cell j
  objects u_j // the wake-up wave, which carries the news that j is the target
  objects a   // this cell is awake; later, a second copy is the signal to finish
  objects k   // this cell is the source
  objects z   // this cell is the target
  objects n_j // cell j is a neighbor that the search has yet to try

  0.1: s0 g_i ->min s0                     // a source that is its own target has nothing to do
  0.2: s0 g_j ->min s1 a k (u_j) both repl // become the source, and start the wave
  0.3: s0 u_i ->min s1 a z (u_i) both repl // become the target, and pass the wave on
  0.4: s0 u_i ->max s1                     // the target needs no more copies
  0.5: s0 u_j ->min s1 a   (u_j) both repl // wake up, and pass the wave on

  1.1: s1 a   ->min s2 a (n_i) both repl // greet every neighbor

  2.1: s2 a   ->min s3 a // wait for the neighbors that woke a step later

  3.1: s3 a   ->min s4 a // all greetings are in
  3.2: s3 u_j ->max s4   // clear away the echoes of the wave
}

// The paper's six cells. Each ends in s4, with one n_j for each of its neighbors.
module Discovery uses Neighbors {
  cells 1..6
  arcs 1 -> 2, 1 -> 4, 2 -> 3, 2 -> 4, 4 -> 3, 3 -> 5, 3 -> 6, 4 -> 5, 5 -> 6
  cell 1: s0 g_6
}
