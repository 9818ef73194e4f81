// The most steps, time and messages of any run, against the number of cells.
import { propertySource } from '#engine/expressions/source';
import { csvRecord } from '#formats/tables/csv-trace';
import { plotSvg } from '#formats/tables/plot';
import type { Chart, ChartRow } from '#formats/tables/plot';
import type { Report } from './report';

const LONGEST_LEGEND = 40;

/** Where a search has not gone to its end, a costlier run may be among the rest. */
export const hasCosts = ({ verdict, isCutShort, longestRuns }: Report): boolean =>
  (verdict === 'holds' || verdict === 'sampled') && !isCutShort && longestRuns.length > 0;

/** A cost without a bound is left empty. */
export function costsCsv(reports: readonly Report[]): string {
  const rows = reports
    .filter(hasCosts)
    .flatMap(({ system, longestRuns }) =>
      longestRuns.map(({ cells, arcs, steps, time, messages }) => [
        system.name,
        ...[cells, arcs, steps, time, messages].map((value) => (value < Infinity ? value : '')),
      ]),
    );
  return [['check', 'cells', 'arcs', 'steps', 'time', 'messages'], ...rows].map(csvRecord).join('');
}

/** SVG, with a row of charts for each report that has costs. Undefined if none has. */
export function costPlot(reports: readonly Report[]): string | undefined {
  const rows = reports.filter(hasCosts).map(chartRowOf);
  return rows.length > 0 ? plotSvg('Cost against size', rows) : undefined;
}

function chartRowOf({ system, verdict, longestRuns }: Report): ChartRow {
  const chart = (cost: 'steps' | 'time' | 'messages', yLabel: string = cost): Chart => ({
    xLabel: 'cells',
    yLabel,
    points: longestRuns.map((it) => ({ x: it.cells, y: it[cost] })),
  });
  const bounds = system.properties.filter(({ kind }) => kind === 'halts').map((it) => propertySource(it));
  const label =
    bounds.length === 1 && bounds[0].length <= LONGEST_LEGEND ? bounds[0] : "the bound of 'halts within'";
  const points = longestRuns.flatMap(({ cells, bound }) =>
    bound === undefined ? [] : { x: cells, y: bound },
  );
  const steps = chart('steps', system.delays ? 'steps' : 'steps, which are the time');
  return {
    title: `${system.name}: the most of ${verdict === 'holds' ? 'any run' : 'the runs tried'}`,
    charts: [
      points.length > 0 ? { ...steps, bound: { label, points } } : steps,
      ...(system.delays ? [chart('time')] : []),
      chart('messages'),
    ],
  };
}
