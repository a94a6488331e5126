import { isObject, nameOf, objectsIn, textOf, toSnapshot, withoutAnnotations } from '../intune';
import type { JsonObject, JsonValue, PolicySnapshot, PolicyType } from '../intune';
import { parseJson } from './decode';
import { EXPORT_LIMITS, pastLimit } from './limits';
import { recogniseType } from './recognise';
import type { ExportFile } from './source';

export interface ExportedPolicy {
  type: string;
  name: string;
  path: string;
  /** Reads the file again, so that a large export is never in memory whole. */
  load(): Promise<PolicySnapshot>;
}

export interface FileNote {
  path: string;
  reason: string;
}

export interface ExportContents {
  policies: ExportedPolicy[];
  skipped: FileNote[];
  unreadable: FileNote[];
  /** The newest file time, if the export has any. */
  modifiedAt: Date | null;
}

interface Found {
  file: ExportFile;
  type: PolicyType;
  id: string | null;
  name: string;
}

export async function readExport(files: readonly ExportFile[]): Promise<ExportContents> {
  const found: Found[] = [];
  const skipped: FileNote[] = [];
  const unreadable: FileNote[] = [];

  for (const file of files.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const { path } = file;
    if (!/\.json$/i.test(path) || /(^|\/)(__MACOSX\/|\._)/.test(path)) {
      skipped.push({ path, reason: 'It is not a JSON file.' });
      continue;
    }
    if (file.size > EXPORT_LIMITS.fileBytes) throw pastLimit(`${path} is over 32 MB.`);
    let body: JsonValue;
    try {
      body = parseJson(await file.read());
    } catch (error) {
      unreadable.push({ path, reason: (error as Error).message });
      continue;
    }
    const type = isObject(body) ? recogniseType(body) : undefined;
    if (type && isObject(body)) {
      found.push({ file, type, id: textOf(body.id), name: nameOf(type, body) ?? path });
    } else {
      skipped.push({ path, reason: 'It is not a policy of a supported type.' });
    }
  }

  const newest = found.reduce((time, { file }) => Math.max(time, Number(file.modifiedAt)), 0);
  return {
    policies: withIdentities(found),
    skipped,
    unreadable,
    modifiedAt: newest > 0 ? new Date(newest) : null,
  };
}

/** Exports repeat ids and names, and no policy may be lost to that. */
function withIdentities(found: readonly Found[]): ExportedPolicy[] {
  const taken = new Set<string>();
  return found.map(({ file, type, id, name }) => {
    let identity = id ?? `name:${name}`;
    for (let copy = 2; taken.has(`${type.key}/${identity}`); copy++) {
      identity = `${id ?? `name:${name}`}#${copy}`;
    }
    taken.add(`${type.key}/${identity}`);
    return { type: type.key, name, path: file.path, load: () => load(file, type, identity) };
  });
}

async function load(file: ExportFile, type: PolicyType, identity: string): Promise<PolicySnapshot> {
  const payload = withoutAnnotations(parseJson(await file.read()) as JsonObject);
  const assignments = Array.isArray(payload.assignments)
    ? objectsIn(payload.assignments)
    : 'not_in_export';
  return toSnapshot(type, { identity, payload, assignments, references: [] });
}
