// The first of two passes: what each file is, keeping none of its content.
import { odataTypeOf, type JsonValue, type NamedReference, type PolicyType } from '../../intune';
import { EXPORT_LIMITS, FilePastLimit, FileUnreadable, pastLimit } from '../limits';
import type { ExportFile } from '../sources/export-file';
import { askTools } from '../tools';
import { hasIntuneCdAssignments } from '../tools/intune-cd';
import { classify } from './classify';
import { countValues } from './count-values';
import { holdsData, parseFile, placeOf } from './document';
import { traitsOf, type Traits } from './identity';
import { attachSideFiles, type FoundSideFile } from './side-files';

export interface FileNote {
  path: string;
  reason: string;
}

export interface FoundPolicy extends Traits {
  type: PolicyType;
  file: ExportFile;
  /** Its place among the file's policies. */
  position: number;
  valueCount: number;
  sideFiles: FoundSideFile[];
  /** The export would hold its assignments if it had any. */
  absenceMeansUnassigned: boolean;
}

export interface Survey {
  files: readonly ExportFile[];
  policies: FoundPolicy[];
  skipped: FileNote[];
  unreadable: FileNote[];
  /** The groups, filters, tags and other objects that the export names. */
  names: NamedReference[];
  /** The newest time among the files that hold policies. */
  modifiedAt: Date | null;
}

export async function surveyExport(files: readonly ExportFile[]): Promise<Survey> {
  const data = files.filter(holdsData);
  const oversized = data.find((file) => file.size > EXPORT_LIMITS.fileBytes);
  if (oversized) throw pastLimit(`${oversized.path} is over 32 MB.`);

  const surveyor = new Surveyor();
  for (const file of files.toSorted(byPath)) await surveyor.examine(file);
  const found = surveyor.conclude();
  found.policies.forEach(checkSize);
  const newest = found.policies.reduce(
    (time, { file }) => Math.max(time, Number(file.modifiedAt) || 0),
    0,
  );
  return { ...found, files, modifiedAt: newest > 0 ? new Date(newest) : null };
}

function checkSize(policy: FoundPolicy): void {
  const values = policy.sideFiles.reduce((sum, side) => sum + side.valueCount, policy.valueCount);
  if (values > EXPORT_LIMITS.policyValues) {
    throw pastLimit(`${policy.file.path} holds a policy of over 50,000 values.`);
  }
}

function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

class Surveyor {
  private readonly policies: FoundPolicy[] = [];
  private readonly skipped: FileNote[] = [];
  private readonly unreadable: FileNote[] = [];
  private readonly names: NamedReference[] = [];
  private readonly sideFiles: FoundSideFile[] = [];
  private readonly pages: { path: string; collection: string; isLast: boolean }[] = [];
  private omitsEmptyAssignments = false;

  async examine(file: ExportFile): Promise<void> {
    const { path } = file;
    const place = placeOf(file);
    const reason = holdsData(file)
      ? askTools((tool) => tool.skipReason?.(place))
      : 'It is neither a JSON nor a YAML file.';
    if (reason) {
      this.skipped.push({ path, reason });
      return;
    }
    try {
      this.record(file, (await parseFile(file)).value);
    } catch (error) {
      if (error instanceof FilePastLimit) throw pastLimit(`${path} ${error.message}`);
      if (!(error instanceof FileUnreadable)) throw error;
      this.unreadable.push({ path, reason: error.message });
      const side = askTools((tool) => tool.sideFile?.(place));
      if (side) this.sideFiles.push({ ...side, file, isReadable: false, valueCount: 0 });
    }
  }

  conclude(): Omit<Survey, 'files' | 'modifiedAt'> {
    const { policies, names } = this;
    for (const policy of policies) policy.absenceMeansUnassigned &&= this.omitsEmptyAssignments;
    const skipped = [...this.skipped, ...attachSideFiles(policies, this.sideFiles)];
    const unreadable = [...this.unreadable, ...this.listsCutShort()];
    return {
      policies,
      names,
      skipped: skipped.sort(byPath),
      unreadable: unreadable.sort(byPath),
    };
  }

  private record(file: ExportFile, value: JsonValue): void {
    const { path } = file;
    const contents = classify(value, placeOf(file));
    if (this.policies.length + contents.policies.length > EXPORT_LIMITS.policies) {
      throw pastLimit('The export has over 50,000 policies.');
    }
    for (const [position, policy] of contents.policies.entries()) {
      const { type, body } = policy;
      const traits = traitsOf(policy, placeOf(file));
      const absenceMeansUnassigned = body.createdDateTime === undefined && !policy.typeKey;
      this.policies.push({
        ...traits,
        type,
        file,
        position,
        valueCount: countValues(body),
        sideFiles: [],
        absenceMeansUnassigned,
      });
      this.omitsEmptyAssignments ||= hasIntuneCdAssignments(body);
      const { id, name } = traits;
      const subtype = type.key === 'mobileApps' ? odataTypeOf(body) : null;
      if (id)
        this.names.push({ kind: type.key, id, name, state: 'found', ...(subtype && { subtype }) });
    }
    for (const name of contents.names) this.names.push(name);
    if (contents.side) {
      const valueCount = countValues(value);
      this.sideFiles.push({ ...contents.side, file, isReadable: true, valueCount });
    }
    if (contents.page) this.pages.push({ ...contents.page, path });
    if (contents.skipReason) this.skipped.push({ path, reason: contents.skipReason });
    if (contents.damage) this.unreadable.push({ path, reason: contents.damage });
  }

  private listsCutShort(): FileNote[] {
    const ended = new Set(this.pages.filter((page) => page.isLast).map((page) => page.collection));
    const reason = 'It is one page of a longer list, whose last page is not in the export.';
    return this.pages
      .filter(({ collection }) => !ended.has(collection))
      .map(({ path }) => ({ path, reason }));
  }
}
