import { expect } from 'vitest';
import { recordStep, turnOf } from '#engine/history/step-record';

/** Why-not hears of each application before it is applied, and an edit must not make it hear twice, or of another. */
export function expectTurnsAsRecorded(history) {
  const scout = history.fork();
  for (const step of new Set(history.edits.map(({ at }) => at.step))) {
    const record = recordStep(scout, step);
    for (const cell of history.machine.module.structure.cells.keys())
      expect(record.get(cell) ?? []).toMatchObject(turnOf(scout, step, cell));
  }
}
