import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | 0 | '' | null | undefined;

/** Polls until the probe gives a truthy value, and returns that. A throw counts as "not yet". */
export async function until<T>(
  what: string,
  probe: () => T | Falsy | PromiseLike<T | Falsy>,
  milliseconds = 20_000,
): Promise<T> {
  const deadline = Date.now() + milliseconds;
  for (;;) {
    let failure = '';
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      failure = `: ${error}`;
    }
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}${failure}`);
    await sleep(50);
  }
}
