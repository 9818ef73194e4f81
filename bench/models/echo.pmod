// Echo with delays on the complete graph of 5 cells, as in echo.pml.
ruleset Echo {
  states s0, s1, s2, s3
  objects go, root, m_j, n_j, p_j
  s0 go      ->min     s1 root
  s0 m_j n_j ->min.min s1 p_j
  s1         ->min     s2 (m_i) both j | n_j
  s1         ->min     s2
  s2 m_j n_j ->min     s2
  s2         ->min     s3 (m_i) both j | p_j !n_*
  s2         ->min     s3              | root !n_*
}

module EchoDelayed uses Echo {
  arcs complete(5)
  neighbors n_j
  cell 1: s0 go
  asynchronous
  finally cost: messages == 2 * arcCount and time <= 2 * cellCount - 2
}
