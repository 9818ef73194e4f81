// Edits in the browser's storage, which all pages of one disk or one host share.
import type { Project, ProjectFile } from '#api/interchange/project';
import { projectFrom } from './project-check';

/** The original has a key of its own, so that a keystroke writes only the files that have changed. */
const [EDITS, ORIGINAL] = ['pmod.edits.', 'pmod.original.'];

export interface KeptWork {
  readonly id: string;
  readonly name: string;
  readonly page: string;
  readonly time: number;
  readonly files: readonly ProjectFile[];
}

/** Tells one original at one address from all others. Plain HTTP has no `crypto.subtle`. */
export function idOf({ files }: Project): string {
  const text = location.pathname + JSON.stringify(files);
  let [a, b] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return [text.length, a >>> 0, b >>> 0].map((part) => part.toString(36)).join('-');
}

const newIdOf = (project: Project): string => `${idOf(project)}.${Date.now()}`;

/** Storage may be forbidden, and may hold anything. */
function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const stored = (key: string): string => attempt(() => localStorage.getItem(key)) ?? '';

function keptAs(id: string): KeptWork | undefined {
  return attempt(() => {
    const { name, page, time, files } = JSON.parse(stored(EDITS + id));
    return { id, name: String(name), page: String(page), time: Number(time), ...projectFrom({ files }) };
  });
}

/** The newest first. Those of other pages are there too, since a page may have been moved or exported again. */
export function keptWorks(): KeptWork[] {
  const keys = attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(EDITS)) ?? [];
  return keys.flatMap((key) => keptAs(key.slice(EDITS.length)) ?? []).sort((a, b) => b.time - a.time);
}

export function workOf({ id, files }: KeptWork): Work {
  const original = attempt(() => projectFrom(JSON.parse(stored(ORIGINAL + id))));
  return original ? new Work(original, id) : Work.afresh({ files });
}

/** A project as it came, and as it is now. */
export class Work {
  files: readonly ProjectFile[];
  /** False while the browser refuses the edits. */
  isKept = true;
  /** What this tab last read or wrote. */
  private seen: string;

  constructor(
    readonly original: Project,
    public id = idOf(original),
  ) {
    this.seen = stored(EDITS + id);
    const files = [...original.files, ...(keptAs(id)?.files ?? [])];
    this.files = [...new Map(files.map((file) => [file.path, file])).values()];
  }

  /** Starts from the text as it came, whatever edits of it are kept. */
  static afresh(original: Project): Work {
    return new Work(original, newIdOf(original));
  }

  get isEdited(): boolean {
    return this.files.some((file) => this.isChanged(file));
  }

  change(files: readonly ProjectFile[]): void {
    this.files = files;
    // Another tab has edited the same work since, so this one goes on under a name of its own.
    if (stored(EDITS + this.id) !== this.seen) this.id = newIdOf(this.original);
    const { id, isEdited, original } = this;
    const isFirst = stored(EDITS + id) === '';
    const hasWritten = attempt(() => {
      if (isEdited) localStorage.setItem(EDITS + id, this.json());
      else for (const kind of [EDITS, ORIGINAL]) localStorage.removeItem(kind + id);
      return true;
    });
    this.isKept = hasWritten ?? !isEdited;
    // Only another page needs the original, so it is no loss here if there is no room.
    if (isEdited && isFirst && hasWritten)
      attempt(() => localStorage.setItem(ORIGINAL + id, JSON.stringify(original)));
    this.seen = stored(EDITS + id);
  }

  private isChanged({ path, text, base64 }: ProjectFile): boolean {
    return !this.original.files.some((it) => it.path === path && it.text === text && it.base64 === base64);
  }

  private json(): string {
    const name = this.original.files[0].path;
    const files = this.files.filter((file) => file.path === name || this.isChanged(file));
    return JSON.stringify({ name, page: location.pathname.split('/').at(-1), time: Date.now(), files });
  }
}
