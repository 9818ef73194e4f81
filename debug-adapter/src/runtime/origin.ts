import type { History } from '#engine/history/history';
import { START, momentBefore } from '#engine/history/moment';
import { carries, senderOf } from '#engine/history/where-from';
import type { Origin } from '#engine/history/where-from';
import { cellTitle, copiesLine, fewOf, ruleTitle } from '#engine/history/wording';
import type { Application } from '#engine/run/application';
import { grouped, listed } from '#engine/text/words';
import type { CellValue } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import type { Stop } from '../launch/stop';

/** Takes the run back to where an object came from, and says how it got to its cell. It moves `replayer`. */
export function stopAtOrigin(
  program: LaunchedModule,
  replayer: History,
  object: CellValue & { kind: 'count' },
  origin: Origin,
): Stop {
  const { history, module } = program;
  const { dissolvings = [] } = origin;
  const holder = dissolvings.at(0)?.cell ?? object.cell;
  const what = `${copiesLine(program, [{ ...object, count: 1 }])} in ${cellTitle(program, object.cell)}`;
  const inHolder = dissolvings.length > 0 ? ` in ${cellTitle(program, holder)}` : '';
  const passes = fewOf(
    dissolvings,
    ({ cell, step }) => `${cellTitle(program, cell)} dissolved in step ${grouped(step)}`,
  );
  const stop = (how: string, sequel = passes.length > 0 ? `came up as ${listed(passes)}` : ''): Stop => ({
    reason: 'goto',
    text: `${what} was ${how}${sequel && `, and ${sequel}`}.`,
  });
  const goBackTo = (application: Application, sequel?: string): Stop => {
    const { step, cell, rule } = application;
    history.goTo(momentBefore(application));
    const how = cell === holder ? `made${inHolder}` : `sent from ${cellTitle(program, cell)}`;
    return stop(
      `${how}${rule.kind === 'input' ? '' : ` by rule ${ruleTitle(rule)}`} in step ${grouped(step)}`,
      sequel,
    );
  };

  if (origin.kind === 'application')
    return goBackTo(
      origin.application,
      origin.arrival ? `arrived in step ${grouped(origin.arrival)}` : undefined,
    );
  if (origin.kind === 'edit') {
    history.goTo(origin.at);
    return stop(`set${inHolder} by an edit here`);
  }
  if (history.first.count(holder, object.name, object.subscripts, object.parts) > 0) {
    history.goTo(START);
    const source = (module.setups.get(holder) ?? module.defaultSetup)?.source;
    const focus = { title: `${cellTitle(program, holder)} · at the start`, cell: holder, source };
    return { ...stop(`${inHolder.trim() || 'there'} from the start`), focus };
  }
  const { network, step } = history.machine;
  const packet = network?.inTransit().find((it) => carries(it, object.cell, object));
  return packet
    ? goBackTo(senderOf(replayer, packet, object), `is still in transit after step ${grouped(step)}`)
    : { reason: 'goto', text: `There has never been any ${what}.` };
}
