import { URI, UriUtils } from 'langium';
import type { Disk, FolderEntry } from './disk';

/** A workspace can be a whole home folder. The search goes breadth first, and stops after this many. */
const MOST_FOLDERS = 3000;

export const isSourceFile = (name: string): boolean => /\.pmod$/i.test(name);

export const isWorthListing = ({ name }: FolderEntry): boolean =>
  !name.startsWith('.') && name !== 'node_modules';

/** The `.pmod` files in a folder, and with `deep` in those below it. */
export async function findSourceFiles(disk: Disk, root: string, deep: boolean): Promise<string[]> {
  const found: string[] = [];
  const folders = [URI.parse(root)];
  for (const folder of folders) {
    for (const { name, isFolder } of (await disk.entries(folder.toString())).filter(isWorthListing)) {
      if (!isFolder && isSourceFile(name)) found.push(UriUtils.joinPath(folder, name).toString());
      else if (isFolder && deep && folders.length < MOST_FOLDERS)
        folders.push(UriUtils.joinPath(folder, name));
    }
  }
  return found;
}
