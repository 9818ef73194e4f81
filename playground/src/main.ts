// The page's script: which work is open, and the tool bar.
import { choicesFor, labelOf } from '#api/interchange/choices';
import type { PageContents, Project, ProjectFile } from '#api/interchange/project';
import { button, h } from '#run-view/page/dom';
import { Desk } from './desk';
import { download, exportAs } from './downloads';
import { menu } from './menu';
import type { MenuItem } from './menu';
import { complain, Notice, notice } from './notices';
import { ask } from './threads';
import { fragmentOf, projectIn } from './work/link';
import { idOf, keptWorks, Work, workOf } from './work/work';
import './page.css';

/** What a reload comes back to. It is void once the page at this address holds another text. */
interface Place {
  readonly page: string;
  readonly id: string;
  /** Default: the page's own. */
  readonly original?: Project;
}

const NOT_KEPT = 'This browser will not keep your edits: its storage is full or turned off.';

const contents: PageContents = JSON.parse(document.getElementById('contents')?.textContent ?? '');
const page = idOf(contents.project);
let work = new Work(contents.project, page);

const desk = new Desk(document.querySelector('main') as HTMLElement, () => keep(desk.files));
const storageNotice = new Notice();
const resetButton = button({}, reset, 'Reset');

function remember(fragment = ''): void {
  const { id, original } = work;
  const place: Place = { page, id, original: original === contents.project ? undefined : original };
  history.replaceState(place, '', location.href.split('#')[0] + fragment);
}

function showState(): void {
  resetButton.disabled = !work.isEdited;
  if (work.isKept) storageNotice.clear();
  else storageNotice.say(NOT_KEPT, { isError: true, actions: { 'Download the text': downloadShown } });
}

function keep(files: readonly ProjectFile[]): void {
  const { id } = work;
  work.change(files);
  // An offer to undo a reset must not outlast the next edit.
  notice.clear();
  // A link in the address would now be to another text.
  if (work.id !== id || location.hash !== '') remember();
  showState();
}

/** False if the user would rather stay with edits that are kept nowhere. */
function open(next: Work, fragment?: string): boolean {
  if (!work.isKept && !confirm(`${NOT_KEPT} Leave them?`)) return false;
  const left = work.isEdited && work.isKept && desk.files.length > 0 && work.id !== next.id && work;
  work = next;
  remember(fragment);
  document.title = `${work.files[0].path} · pmod`;
  desk.open({ ...work.original, files: work.files });
  showState();
  if (work.isEdited) notice.say('This text has your earlier edits. Reset brings back the original.');
  else if (left) notice.say(`Your edits of ${left.original.files[0].path} are kept, in the Open menu.`);
  else if (keptWorks().some(({ id }) => id.startsWith(idOf(work.original))))
    notice.say('Your earlier edits of this text are in the Open menu.');
  else notice.clear();
  return true;
}

async function openAddress(): Promise<void> {
  const [place, { hash }] = [history.state as Place | null, location];
  if (place?.page === page) return void open(new Work(place.original ?? contents.project, place.id), hash);
  if (hash === '') return void open(new Work(contents.project));
  try {
    open(Work.afresh(await projectIn(hash)), hash);
  } catch (error) {
    if (desk.files.length === 0) open(work);
    else remember();
    complain(error as Error);
  }
}

function replaceFiles(files: readonly ProjectFile[]): void {
  keep(files);
  desk.open({ ...desk.project, files });
}

function reset(): void {
  if (!confirm('Discard your edits, and bring back the original?')) return;
  const { files } = work;
  replaceFiles(work.original.files);
  notice.say('The original is back.', { actions: { Undo: () => replaceFiles(files) } });
}

async function openFiles(chosen: readonly File[]): Promise<void> {
  if (chosen.length === 0) return;
  const before = desk.files;
  const { files, isNew, note } = await ask('open', { files: before, chosen });
  // The answer has the texts as they were, and would undo what was typed since.
  if (desk.files !== before) return openFiles(chosen);
  if (!isNew) replaceFiles(files);
  else if (!open(Work.afresh({ files }))) return;
  if (note) notice.say(note);
}

function downloadShown(): void {
  const { path, text = '' } = desk.shownFile;
  download(path.replace(/(\.pmod)?$/i, '.pmod'), text);
}

async function copyLink(): Promise<void> {
  remember(await fragmentOf(desk.project));
  const reach =
    location.protocol === 'file:' ? ' It leads to this page on your disk, so send others the page.' : '';
  try {
    await navigator.clipboard.writeText(location.href);
    notice.say(`The link is copied.${reach}`);
  } catch {
    notice.say(`The link is in the address bar: copy it from there.${reach}`);
  }
}

const picker = h('input', { type: 'file', multiple: true });
picker.onchange = () => {
  openFiles([...(picker.files ?? [])]).catch(complain);
  picker.value = '';
};

function openItems(): (MenuItem | string)[] {
  const { project, samples = [{ name: project.files[0].path, about: '', project }] } = contents;
  const kept = keptWorks().map((it) => ({
    title: it.name,
    about: [new Date(it.time).toLocaleString(), it.page].filter(Boolean).join(', in '),
    act: () => open(workOf(it)),
  }));
  return [
    {
      title: 'A file…',
      about: 'A .pmod file with its imports and graphs, LaTeX, or a file of WebSnapse',
      act: () => picker.click(),
    },
    ...(kept.length > 0 ? ['Your edits', ...kept] : []),
    contents.samples ? 'Samples' : 'In this page',
    ...samples.map(({ name, about, project }) => ({
      title: name,
      about,
      act: () => open(new Work(project)),
    })),
  ];
}

function exportItems(): MenuItem[] {
  return choicesFor(desk.run.shown?.overview ?? { modules: [], ruleSets: [] }).map((choice) => ({
    title: labelOf(choice),
    act: () => exportAs(choice, desk.project, desk.run).catch(complain),
  }));
}

function takeDropsAndSaves(target: Window): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') openFiles([...event.dataTransfer.files]).catch(complain);
  };
  // Before the editor hears of them, since it would put a file's bytes into the text.
  for (const type of ['dragover', 'drop'] as const) target.addEventListener(type, onDrag, true);
  // The browser would save the page, without the edits.
  target.addEventListener('keydown', (event) => {
    if (event.key !== 's' || event.altKey || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    downloadShown();
  });
}

document.querySelector('header h1')?.after(
  ...menu('Open', openItems),
  button({ class: 'primary' }, () => desk.search.start('verify', desk.files), 'Verify'),
  button({}, () => desk.search.start('results', desk.files), 'Results'),
  ...menu('Export', exportItems),
  button({}, downloadShown, 'Download'),
  button({}, () => copyLink().catch(complain), 'Copy Link'),
  resetButton,
);
document.querySelector('header')?.after(storageNotice.element, notice.element);
takeDropsAndSaves(window);
void desk.run.window.then(takeDropsAndSaves);
addEventListener('beforeunload', (event) => work.isKept || event.preventDefault());
addEventListener('popstate', openAddress);
void openAddress();
