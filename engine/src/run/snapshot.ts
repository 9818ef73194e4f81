import type { SavedChoices } from './choices/choices';
import type { SavedNetwork } from './network';
import type { Runtime } from './runtime';
import type { SavedSchedule } from './schedule';
import type { SavedStore } from './store';
import type { SavedTraffic } from './traffic';
import { copyOfPosition } from './turn';
import type { Turn, TurnPosition } from './turn';

/** A moment of a run. It fits any machine of the same module. */
export interface Snapshot {
  readonly bytes: number;
  readonly store: SavedStore;
  readonly schedule: SavedSchedule;
  readonly mail: Int32Array;
  readonly choices: SavedChoices;
  readonly traffic: SavedTraffic;
  readonly network?: SavedNetwork;
  readonly cursor?: Readonly<TurnPosition>;
}

export function takeSnapshot(runtime: Runtime, turn: Turn): Snapshot {
  const [store, schedule, mail] = [runtime.store.save(), runtime.schedule.save(), runtime.mail.save()];
  const arrays = [store.blocks, store.counts, store.bags.words, schedule.awake, schedule.targets, mail];
  if (store.terms) arrays.push(store.terms.table.words, store.terms.table.slots);
  const bytes = arrays.reduce((sum, array) => sum + array.byteLength + 200, runtime.transitBytes);
  const [choices, traffic] = [runtime.choices.save(), runtime.traffic.save()];
  const [network, cursor] = [turn.network?.save(), copyOfPosition(turn.cursor)];
  return { bytes, store, schedule, mail, choices, traffic, network, cursor };
}

export function restoreSnapshot(runtime: Runtime, turn: Turn, snapshot: Snapshot): void {
  runtime.store.restore(snapshot.store);
  runtime.schedule.restore(snapshot.schedule);
  runtime.mail.restore(snapshot.mail);
  runtime.choices.restore(snapshot.choices);
  runtime.traffic.restore(snapshot.traffic);
  if (snapshot.network) turn.network?.restore(snapshot.network);
  runtime.onSent = undefined;
  runtime.effort.take();
  turn.cursor = copyOfPosition(snapshot.cursor);
}
