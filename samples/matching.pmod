// Bipartite matching by disjoint paths: each path from start to end pairs one person with one job.
// A person's c_j names the job. Ada can only weld, so the search must take that job back from whoever got it first.

import "disjoint-paths/directed.pmod"

module Matching uses EdgeDown {
  cells start, cy, bo, ada, dee, weld, paint, drive, end
  arcs start -> cy, start -> bo, start -> ada, start -> dee
  arcs cy -> weld, cy -> paint, bo -> paint, bo -> drive, ada -> weld, dee -> weld
  arcs weld -> end, paint -> end, drive -> end
  cell start: s0 g_end

  finally allJobsFilled: #p_*@end == 3
  finally oneEach: all j: j == start or #c_*@j <= 1
  finally theOnlyWay: #c_paint@cy == 1 and #c_drive@bo == 1 and #c_weld@ada + #c_weld@dee == 1
}
