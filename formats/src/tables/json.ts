import type { NetworkView, PacketView } from '#engine/driver/network-view';
import type { CellListing } from '#engine/model/configuration';
import { heldSourceWriter, objectSource } from '#engine/notation/source';
import { PIECE_LENGTH } from './trace-writer';

/** No object is spelled as a number, so these keys keep their order. */
export const objectsJson = ({ objects }: PacketView): Record<string, number> =>
  Object.fromEntries(objects.map((held) => [objectSource(held), held.count]));

/** By cell ID, the further fields of those that have crashed or have packets on their way. */
function networkFields({ crashes, inTransit }: NetworkView): Map<string, string> {
  const packets = new Map<string, object[]>();
  for (const packet of inTransit) {
    const json = { from: packet.from, objects: objectsJson(packet) };
    if (!packets.get(packet.to)?.push(json)) packets.set(packet.to, [json]);
  }
  const fields = new Map([...packets].map(([id, list]) => [id, `,"inTransit":${JSON.stringify(list)}`]));
  for (const { cell } of crashes) fields.set(cell, `,"crashed":true${fields.get(cell) ?? ''}`);
  return fields;
}

/**
 * Written as text, because an object would put keys such as "10" out of order, and trip over `__proto__`. It comes
 * in pieces.
 */
export function* configurationJson(cells: readonly CellListing[], network?: NetworkView): Generator<string> {
  const more = network && networkFields(network);
  const source = heldSourceWriter();
  let text = '{';
  for (const [cell, { id, state, objects }] of cells.entries()) {
    text += `${cell > 0 ? ',' : ''}${JSON.stringify(id)}:{"state":${JSON.stringify(state)},"objects":{`;
    let count = 0;
    for (const held of objects) {
      text += `${count++ > 0 ? ',' : ''}${JSON.stringify(source(held.count === 1 ? held : { ...held, count: 1 }))}:${held.count}`;
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = '';
    }
    text += `}${more?.get(id) ?? ''}}`;
  }
  yield `${text}}`;
}
