// The second pass: one policy, read again and brought into the shape that a live backup has.
import { isObject, objectsIn, textOf, toSnapshot } from '../../intune';
import type { JsonObject, Observation, PolicySnapshot } from '../../intune';
import { ExportRefused, FilePastLimit, FileUnreadable } from '../limits';
import type { ExportFile } from '../sources/export-file';
import { TOOLS } from '../tools';
import type { Draft } from '../tools/tool';
import { classify, type Recognised } from './classify';
import { checkCompleteness } from './completeness';
import { parseFile, placeOf } from './document';
import { idOf } from './identity';
import { NameDirectory } from './names';
import { withSideFiles } from './side-content';
import type { FoundPolicy, Survey } from './survey';
import { tidy } from './tidy';

interface OpenFile {
  policies: Recognised[];
  encodingGuessed: boolean;
}

const ENCODING_DOUBT =
  'Its file is not Unicode and was read as Windows-1252, so accented letters may be wrong.';

export class PolicyLoader {
  private readonly directory: NameDirectory;
  /** A list's policies are loaded one after another, so the last list is kept parsed. */
  private lastList?: { file: ExportFile; open: OpenFile };

  constructor(survey: Survey) {
    this.directory = new NameDirectory(survey.names);
  }

  async load(found: FoundPolicy, identity: string): Promise<PolicySnapshot> {
    try {
      return await this.read(found, identity);
    } catch (error) {
      if (!(error instanceof FileUnreadable || error instanceof FilePastLimit)) throw error;
      throw new ExportRefused('import_unreadable', `${found.file.path} changed while being read.`);
    }
  }

  private async read(found: FoundPolicy, identity: string): Promise<PolicySnapshot> {
    const { type, file, name } = found;
    const { policies, encodingGuessed } = await this.open(file);
    const policy = policies[found.position];
    if (policy?.type !== type || idOf(policy.body) !== found.id) throw new FileUnreadable();

    const { body, unread } = await withSideFiles(policy.body, found);
    const { payload, flattened, cutShort } = tidy(body);
    const doubts = encodingGuessed ? [ENCODING_DOUBT] : [];
    const gaps = [
      ...describe(unread, (part) => `The file with its ${part} could not be read.`),
      ...describe(flattened, (part) => `PowerShell flattened part of its ${part} into text.`),
      ...describe(cutShort, (part) => `The export holds only the first page of its ${part}.`),
    ];
    const draft: Draft = { type, payload, names: [], gaps, doubts };
    for (const tool of TOOLS) tool.adapt?.(draft, placeOf(file));
    label(draft, found);
    checkCompleteness(draft);

    const isDamaged = [unread, flattened, cutShort].some((parts) => parts.has('assignments'));
    const listed = isDamaged ? 'read_failed' : assignmentsOf(payload, found);
    const resolved = this.directory.resolve(draft, Array.isArray(listed) ? listed : null);
    const assignments = resolved.assignments ?? listed;
    return toSnapshot(type, {
      ...resolved,
      identity,
      displayName: name,
      assignments,
      gaps,
      doubts,
    });
  }

  private async open(file: ExportFile): Promise<OpenFile> {
    if (this.lastList?.file === file) return this.lastList.open;
    const { value, encodingGuessed } = await parseFile(file);
    const open = { policies: classify(value, placeOf(file)).policies, encodingGuessed };
    if (open.policies.length > 1) this.lastList = { file, open };
    return open;
  }
}

/** Damaged assignments are a fact of their own, and no gap in the content. */
function describe(parts: ReadonlySet<string>, word: (part: string) => string): string[] {
  return [...parts].filter((part) => part !== 'assignments').map(word);
}

function label({ type, payload }: Draft, { id, name }: FoundPolicy): void {
  if (id === null) delete payload.id;
  if (textOf(payload[type.nameProperty])) return;
  if (payload.displayName === name) delete payload.displayName;
  if (payload.name === name) delete payload.name;
  payload[type.nameProperty] = name;
}

function assignmentsOf(
  { assignments }: JsonObject,
  found: FoundPolicy,
): Observation['assignments'] {
  if (assignments === undefined) return found.absenceMeansUnassigned ? [] : 'not_in_export';
  if (assignments === null) return 'not_in_export';
  const isWhole =
    Array.isArray(assignments) &&
    assignments.every((assignment) => isObject(assignment) && isObject(assignment.target));
  return isWhole ? objectsIn(assignments) : 'read_failed';
}
