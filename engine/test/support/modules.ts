import { machineOf } from '#engine/run/machine';
import { errorsOf, loadText } from '#language-server/language/loading/load';

/** A module with states s0..s2 and the objects a, b, c, n_j, p_j and e_{j,k}, from the rest of its text. */
export async function moduleWith(body) {
  const text = `module M {\nstates s0..s2\nobjects a, b, c, n_j, p_j, e_{j,k}\n${body}\n}`;
  const loaded = await loadText(text, {}, { warnings: false });
  for (const { message } of errorsOf(loaded)) throw new Error(message);
  return loaded.modules[0];
}

export const machineWith = async (body, options?) => machineOf(await moduleWith(body), options);
