import type { ExportFile } from '../sources/export-file';
import { ownerById, ownerByName, type SideFile } from '../tools/tool';
import { placeOf } from './document';
import type { Traits } from './identity';

export interface FoundSideFile extends SideFile {
  file: ExportFile;
  /** False too if it cannot be told which of several policies it belongs to. */
  isReadable: boolean;
  valueCount: number;
}

interface Owner extends Traits {
  file: ExportFile;
  sideFiles: FoundSideFile[];
  absenceMeansUnassigned: boolean;
}

/** Gives each policy its side files, and says what became of each. */
export function attachSideFiles(
  policies: readonly Owner[],
  sideFiles: readonly FoundSideFile[],
): { path: string; reason: string }[] {
  if (sideFiles.length === 0) return [];
  const byFile = indexBy(policies, ({ id, file }) => [
    ownerByName(placeOf(file).folders, placeOf(file).stem),
    ...(id ? [ownerById(id)] : []),
  ]);
  const byName = indexBy(policies, ({ name, file }) => [ownerByName(placeOf(file).folders, name)]);
  const withAssignments = new Set<string>();
  const withStrays = new Set<string>();

  const notes = sideFiles.flatMap((side) => {
    const { path } = side.file;
    const matches = [byFile, byName].flatMap((index) => side.owners.map((key) => index.get(key)));
    const owners = matches.find((match) => match?.length === 1) ?? matches.find(Boolean) ?? [];
    const isReadable = side.isReadable && owners.length === 1;
    for (const owner of owners) owner.sideFiles.push({ ...side, isReadable });

    const { folders } = placeOf(side.file);
    if (folders.at(-1)?.toLowerCase() === 'assignments') {
      (owners.length > 0 ? withAssignments : withStrays).add(folders.slice(0, -1).join('/'));
    }
    return side.isReadable ? [{ path, reason: describe(side, owners) }] : [];
  });

  // In an `Assignments` folder an unassigned policy has no file, unless a stray one is its own.
  for (const policy of policies) {
    const folder = placeOf(policy.file).folders.join('/');
    if (withAssignments.has(folder)) policy.absenceMeansUnassigned = !withStrays.has(folder);
  }
  return notes;
}

function describe({ property }: SideFile, [owner, ...others]: readonly Owner[]): string {
  if (!owner) return `It holds the ${property} of a policy that is not in the export.`;
  return others.length > 0
    ? `It holds the ${property} of one of several policies that cannot be told apart.`
    : `It holds the ${property} of "${owner.name}", and was read with it.`;
}

function indexBy(
  policies: readonly Owner[],
  keysOf: (policy: Owner) => string[],
): Map<string, Owner[]> {
  const index = new Map<string, Owner[]>();
  for (const policy of policies) {
    for (const key of keysOf(policy)) {
      const owners = index.get(key) ?? [];
      owners.push(policy);
      index.set(key, owners);
    }
  }
  return index;
}
