import { counted, grouped } from '#engine/text/words';
import type { SourceSpan } from '#engine/model/source';
import type { QueryRefusal } from '../protocol';
import { button, changeDetector, fill, h } from './dom';
import type { Child } from './dom';
import { icon } from './icons';
import type { IconName } from './icons';
import { errorLink, sourceLink } from './links';
import type { Model } from './model';
import { fileAndLine } from './wording';

function notice(kind: 'error' | 'info', picture: IconName, text: Child[], list?: HTMLElement): HTMLElement {
  return h('div', { class: `notice ${kind}` }, icon(picture), h('div', {}, h('p', {}, ...text), list));
}

const action = (text: string, onClick: () => void): HTMLElement => button({ class: 'link' }, onClick, text);

/** What the user must know of the run: errors in the file, a step or a property that fails, a stale pick, a loop, a crash. */
export class Notices {
  readonly element = h('div', { class: 'notices', role: 'alert' });
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {}

  render(): void {
    const { model } = this;
    const { refused, crash, progress, overview, violation, isStale } = model;
    const [failure, loop, restless] = [progress?.extent.failure, progress?.loop, progress?.restless];
    const stalePicks = progress?.stalePicks ?? [];
    if (
      !this.isNew(
        refused,
        crash,
        failure?.message,
        overview,
        violation?.message,
        violation?.source?.uri,
        isStale,
        loop?.end,
        restless,
        stalePicks.length,
      )
    )
      return;
    const again = () => action(model.debugger ? 'Restart' : 'Run again', () => model.post({ kind: 'rerun' }));
    fill(
      this.element,
      crash !== undefined && notice('error', 'warning', [`The run view has stopped. ${crash} `, again()]),
      refused && this.refusal(refused),
      isStale && !refused && notice('info', 'rerun', ['This run is of the text before your edit. ', again()]),
      failure &&
        notice('error', 'warning', [
          `The run fails. ${failure.message} The steps before it are shown. `,
          this.place(failure.source),
        ]),
      violation &&
        notice(violation.isWitness ? 'info' : 'error', violation.isWitness ? 'met' : 'warning', [
          `${violation.message} `,
          action(`Show step ${grouped(violation.step)}`, () => model.goToViolation()),
          violation.source && ' · ',
          this.place(violation.source),
        ]),
      stalePicks.length > 0 &&
        notice('info', 'warning', [
          `${stalePicks[0].message} `,
          this.place(stalePicks[0].source),
          stalePicks.length > 1 && ` · ${counted(stalePicks.length - 1, 'more pick')} did not fit.`,
        ]),
      restless !== undefined && notice('info', 'waiting', [restless]),
      loop &&
        notice('info', 'loop', [
          'The loop starts at ',
          action(`step ${grouped(loop.start)}`, () => model.goTo(loop.start)),
          `: step ${grouped(loop.end)} comes back to it, and so on for ever.`,
        ]),
    );
  }

  private place(source?: SourceSpan): Child {
    return source && sourceLink(this.model, source, fileAndLine(source));
  }

  private refusal({ problems, count }: QueryRefusal): HTMLElement {
    const older = (had: string) => (this.model.overview ? ` Below is the last version that had ${had}.` : '');
    if (count === 0)
      return notice('info', 'warning', [
        `This file has no module to run. Verify tries its checks, if it has any.${older('one')}`,
      ]);
    const lines = problems.map(({ message, source }) =>
      h('li', {}, source && errorLink(this.model, source), source && ' ', message),
    );
    const more = count > problems.length && h('li', {}, `And ${grouped(count - problems.length)} more.`);
    const heading = `The file cannot be run: it has ${counted(count, 'error')}.${older('none')}`;
    return notice('error', 'warning', [heading], h('ul', {}, ...lines, more));
  }
}
