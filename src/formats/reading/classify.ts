import { GROUP, isObject, odataTypeOf, textOf } from '../../intune';
import type { JsonObject, JsonValue, NamedReference, PolicyType } from '../../intune';
import { FileUnreadable } from '../limits';
import { askTools } from '../tools';
import { namesInMigrationTable } from '../tools/intune-management';
import { ownerById, type Candidate, type SideFile } from '../tools/tool';
import { ValueBudget } from './count-values';
import type { Place } from './document';
import { contextOf, recogniseType, type GraphContext } from './recognise';

export interface Recognised extends Candidate {
  type: PolicyType;
}

/** What one file turned out to hold. */
export interface FileContents {
  policies: Recognised[];
  names: NamedReference[];
  side?: SideFile;
  /** Set if it is a page of a list of policies. */
  page?: { collection: string; isLast: boolean };
  /** Why it, or a part of it, is no policy. */
  skipReason?: string;
  /** Why some of its entries could not be read. */
  damage?: string;
}

export function classify(value: JsonValue, place: Place): FileContents {
  const context = isObject(value) ? contextOf(value) : null;
  const side = sideFileOf(value, place, context);
  if (side) return { policies: [], names: [], side };
  if (value === null) throw new FileUnreadable('It is empty.');
  if (isObject(value) && isObject(value.error) && 'code' in value.error) {
    throw new FileUnreadable('It holds an error from Microsoft Graph in place of a policy.');
  }

  const names = isObject(value) ? namesInMigrationTable(value) : null;
  if (names) return { names, policies: [], skipReason: 'It is a table of group names.' };

  const whole = askTools((tool) => tool.unwrapFile?.(value, place));
  const contents = sortEntries(whole ? [whole] : entriesOf(value), place, context);
  if (isObject(value) && isList(value) && contents.policies.length > 0) {
    contents.page = { collection: context?.collection ?? '', isLast: !hasNextPage(value) };
  }
  return contents;
}

/** The members of a Graph response or a bare list. PowerShell writes a list of one as that one. */
export function membersOf(value: JsonValue): JsonValue[] {
  return [(isObject(value) && isList(value) ? value.value : value) ?? []].flat();
}

export function hasNextPage(value: JsonValue): boolean {
  return isObject(value) && textOf(value['@odata.nextLink']) !== null;
}

function isList(body: JsonObject): boolean {
  const isEnvelope = (key: string): boolean => /^(value|Count|@.*)$/.test(key);
  return typeof body.value === 'object' && Object.keys(body).every(isEnvelope);
}

/** An entry that is no object stands as an empty one, so that it is counted and reported. */
function entriesOf(value: JsonValue): Candidate[] {
  return membersOf(value).map((member) => ({ body: isObject(member) ? member : {} }));
}

function sideFileOf(value: JsonValue, place: Place, context: GraphContext | null): SideFile | null {
  // A policy may well be called "Edge_Settings", but a policy has a name.
  const isNamed = (entry: JsonValue): boolean =>
    isObject(entry) && ['displayName', 'name', 'RAWJson', 'JSON'].some((key) => key in entry);
  const byPlace = askTools((tool) => tool.sideFile?.(place));
  const child = context?.child;
  if (child) {
    const owners = [ownerById(child.ownerId), ...(byPlace?.owners ?? [])];
    return isObject(value) && isList(value) ? { property: child.property, owners } : byPlace;
  }
  return byPlace && !membersOf(value).some(isNamed) ? byPlace : null;
}

function sortEntries(
  entries: readonly Candidate[],
  place: Place,
  context: GraphContext | null,
): FileContents {
  const contents: FileContents = { policies: [], names: [] };
  const others: JsonObject[] = [];
  const budget = new ValueBudget();
  for (const entry of entries) {
    try {
      const candidate = askTools((tool) => tool.unwrap?.(entry.body, place)) ?? entry;
      budget.spend(candidate.body);
      const group = groupIn(candidate.body, place, context);
      const type = group ? undefined : recogniseType(candidate, place, context);
      if (group) contents.names.push(group);
      else if (type) contents.policies.push({ ...candidate, type });
      else others.push(candidate.body);
    } catch (error) {
      if (!(error instanceof FileUnreadable) || entries.length === 1) throw error;
      contents.damage = `One or more of its entries cannot be read. ${error.message}`;
    }
  }
  return { ...contents, skipReason: explainRest(contents, others) };
}

function groupIn(
  body: JsonObject,
  place: Place,
  context: GraphContext | null,
): NamedReference | null {
  const id = textOf(body.id);
  const odataType = odataTypeOf(body);
  const isInGroupsFolder = place.folders.at(-1)?.toLowerCase() === 'groups';
  const isGroup =
    odataType === 'group' ||
    context?.collection === 'groups' ||
    'groupTypes' in body ||
    'securityEnabled' in body ||
    (!odataType && isInGroupsFolder && !recogniseType({ body }, place, context));
  return id && isGroup ? { kind: GROUP, id, name: textOf(body.displayName), state: 'found' } : null;
}

function explainRest(
  { policies, names, damage }: FileContents,
  others: readonly JsonObject[],
): string | undefined {
  if (policies.length > 0 || damage) {
    const count = others.length + names.length;
    if (count === 0) return undefined;
    return `It has ${count} ${count === 1 ? 'entry' : 'entries'} of no supported type.`;
  }
  if (names.length > 0) return 'It describes a group, whose name is kept.';
  const odataType = others[0] && odataTypeOf(others[0]);
  return odataType && /^\w{1,100}$/.test(odataType)
    ? `Its type, ${odataType}, is not supported.`
    : 'It is not a policy of a supported type.';
}
