import type { History } from '#engine/history/history';
import type { Rule } from '#engine/model/rule';
import type { Application } from '#engine/run/application';

/** It counts from 0. */
export interface SourceLine {
  readonly uri: string;
  readonly line: number;
}

export interface MarkQuery {
  readonly lines: readonly SourceLine[];
  readonly step: number;
  readonly way: 'on' | 'back';
}

/** With neither, the run has no such step. */
export interface MarkSearch {
  /** The nearest step that applies a marked rule, and the ID of the first cell that does. */
  readonly found?: { readonly step: number; readonly cell: string };
  /** Ask again from this step. A long search comes in pieces, so that other questions get their turn. */
  readonly goOnFrom?: number;
}

const WORK_IN_PIECE = 2_000_000;

export function searchMarked(
  history: History,
  { lines, step, way }: MarkQuery,
  lastStep: number,
): MarkSearch {
  const isOn = way === 'on';
  if (isOn ? step >= lastStep : step <= 1) return {};
  const watches = ({ source }: Rule): boolean =>
    lines.some(
      ({ uri, line }) => uri === source?.uri && line >= source.start.line && line <= source.end.line,
    );
  let nearest: Application | undefined;
  const before = (application: Application): boolean => {
    if (application.phase === 'waits') return false;
    if (application.step !== nearest?.step) nearest = application;
    return isOn;
  };
  const start = isOn ? step : history.checkpointBefore(step - 1);
  history.seek(start);
  history.advance(isOn ? lastStep : step - 1, isOn ? WORK_IN_PIECE : Infinity, { watches, before });
  const { machine } = history;
  if (!nearest) return { goOnFrom: isOn ? machine.step : start + 1 };
  return { found: { step: nearest.step, cell: machine.topology.structure.cells[nearest.cell] } };
}
