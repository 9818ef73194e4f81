import { grouped } from '#engine/text/words';
import { changeDetector, fill, h, onKeys, setAttributes, showValue } from './dom';
import { icon, iconButton } from './icons';
import { MarkTools } from './mark-tools';
import type { Model } from './model';

const STEPS_A_SECOND = [1, 2, 5, 20, 100, 1000];
const FIRST_SPEED = 2;
const MAX_FRAMES_A_SECOND = 20;

export class Timeline {
  readonly element = h('div', { class: 'timeline', role: 'group', 'aria-label': 'Timeline' });
  private readonly play = iconButton('play', 'Play', () => this.togglePlay());
  private readonly slider = h('input', { type: 'range', min: 0, 'aria-label': 'Step' });
  private readonly loopMark = h('span', { class: 'loop-mark' });
  private readonly propertyMark = h('span', { class: 'property-mark' });
  private readonly field = h('input', { class: 'step', inputmode: 'numeric', 'aria-label': 'Go to step' });
  private readonly total = h('span', { class: 'total' });
  private readonly speed = h(
    'select',
    { 'aria-label': 'Speed', title: 'Steps a second' },
    ...STEPS_A_SECOND.map((speed) =>
      h('option', { value: speed, selected: speed === FIRST_SPEED }, `${speed}/s`),
    ),
  );
  private readonly marks: MarkTools;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly isNew = changeDetector();

  constructor(private readonly model: Model) {
    const by = (steps: number) => () => this.jumpTo(model.step + steps);
    const [first, back, forward, last] = [by(-Infinity), by(-1), by(1), by(Infinity)];
    this.marks = new MarkTools(model, (step) => this.jumpTo(step));
    fill(
      this.element,
      iconButton('first', 'First step', first, 'Home'),
      iconButton('back', 'Step back', back, '←'),
      this.play,
      iconButton('forward', 'Step forward', forward, '→'),
      iconButton('last', 'Last step', last, 'End'),
      this.marks.element,
      h('div', { class: 'track' }, this.loopMark, this.slider, this.propertyMark),
      h('label', { class: 'counter' }, 'Step', this.field, this.total),
      this.speed,
    );
    this.slider.addEventListener('input', () => this.jumpTo(Number(this.slider.value)));
    this.field.addEventListener('change', () => {
      const digits = this.field.value.replace(/[,\s]/g, '');
      if (/^\d+$/.test(digits)) this.jumpTo(Number(digits));
      this.field.value = grouped(model.step);
    });
    const keys = {
      ArrowLeft: back,
      ArrowRight: forward,
      Home: first,
      End: last,
      PageUp: by(-10),
      PageDown: by(10),
    };
    const outside = (selector: string) => (event: Event) => !(event.target as Element).closest(selector);
    onKeys(document.body, keys, outside('input, select'));
    // Space works a control only for someone who came to it by Tab. A click leaves the focus there too.
    let isTabbing = false;
    window.addEventListener('keyup', ({ key }) => (isTabbing ||= key === 'Tab'), true);
    window.addEventListener('pointerdown', () => (isTabbing = false), true);
    const keepsSpace = () => (isTabbing ? 'input:not([type=range]), select, button' : 'input:not([type])');
    onKeys(document.body, { ' ': () => this.togglePlay() }, (event) => outside(keepsSpace())(event));
  }

  render(): void {
    const { step, lastStep, progress, violation } = this.model;
    this.element.hidden = !progress;
    if (!progress) this.pause();
    this.marks.render();
    this.slider.max = String(lastStep);
    this.slider.value = String(step);
    const share = (at: number) => `${(100 * Math.min(at, lastStep)) / Math.max(1, lastStep)}%`;
    this.slider.style.setProperty('--done', share(step));
    const [loop, judged] = [progress?.loop, violation?.step];
    [this.loopMark.hidden, this.propertyMark.hidden] = [!loop, judged === undefined];
    this.loopMark.style.left = share(loop?.start ?? 0);
    this.propertyMark.style.left = share(judged ?? 0);
    this.field.style.width = `${grouped(lastStep).length + 1}ch`;
    showValue(this.field, grouped(step));
    this.total.textContent = `of ${grouped(lastStep)}`;
    const playing = this.timer !== undefined;
    if (!this.isNew(playing)) return;
    const label = playing ? 'Pause' : 'Play';
    fill(this.play, icon(playing ? 'pause' : 'play'));
    setAttributes(this.play, { 'aria-label': label, title: `${label} (Space)` });
  }

  private jumpTo(step: number): void {
    this.pause();
    this.model.goTo(step);
  }

  private togglePlay(): void {
    if (this.timer !== undefined) return this.jumpTo(this.model.step);
    if (this.isAtEnd()) this.model.change({ step: 0 });
    this.scheduleFrame();
    this.render();
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private isAtEnd(): boolean {
    return this.model.step === this.model.lastStep && this.model.progress?.extent.outcome !== 'running';
  }

  /** The debugger is taken along only when play stops, since each of its stops takes the keyboard away. */
  private scheduleFrame(): void {
    const speed = Number(this.speed.value);
    const stride = Math.ceil(speed / MAX_FRAMES_A_SECOND);
    const advance = () => {
      if (this.model.isSettled)
        this.model.change({ step: Math.min(this.model.step + stride, this.model.lastStep) });
      if (this.isAtEnd()) this.jumpTo(this.model.step);
      else this.scheduleFrame();
    };
    this.timer = setTimeout(advance, (1000 * stride) / speed);
  }
}
