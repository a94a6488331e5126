// Spells each reference so that both sides use one identity for one thing.
import { labelOfType } from '../catalog/catalog';
import { isMicrosoftConstant } from '../catalog/microsoft-constants';
import {
  accountOf,
  ADMX_DEFINITION,
  APPLICATION,
  DIRECTORY,
  DIRECTORY_KINDS,
  USER,
} from '../references';
import type { NamedReference, ReferenceUse } from '../references';

import { platformIn } from '../snapshot';
import { guidIn } from '../spelt-ids';
import type { Spelling } from './leaves';
import type { SettingOptions } from './options';
import type { ReferenceBook } from './reference-book';

export interface Sides extends Pick<
  SettingOptions,
  'referencesBy' | 'withinTenant' | 'recreatedIds'
> {
  own: ReferenceBook;
  other: ReferenceBook | null;
  /** Of the two sides, the one whose names are the present ones. */
  later: ReferenceBook;
}

const UNTRACED =
  'It differs only in an id that could not be traced, and that may be right in each tenant.';

const plainly = (name: string): Spelling => ({ name, doubt: null });

/** Null for a reference that is compared by its id. */
export function referenceSpelling(sides: Sides): (use: ReferenceUse) => Spelling | null {
  const { own, other, referencesBy } = sides;
  const withoutIds = new Set([...own.kindsWithoutIds(), ...(other?.kindsWithoutIds() ?? [])]);
  return (use) => {
    const { kind } = use;
    // Built-in definitions have the same id everywhere, and uploaded ones are named apart.
    if (kind === ADMX_DEFINITION || (referencesBy !== 'name' && !withoutIds.has(kind))) return null;
    const known = own.find(use);
    return known ? spell(known, sides, use.narrowing) : null;
  };
}

/** By GUID, for the ids that no reference site declares. */
export function embeddedSpellings(
  sides: Sides,
  directoryId?: string | null,
): Map<string, Spelling> {
  const { own, other, withinTenant } = sides;
  const onBothSides = new Set(other?.embedded.map(({ id }) => id));
  const spellings = new Map<string, Spelling>();
  for (const { id, spelling, form } of own.embedded) {
    const theirs = onBothSides.has(id) ? other?.objectWithId(id) : undefined;
    const known =
      own.objectWithId(id) ?? (directoryId && theirs?.kind === DIRECTORY ? undefined : theirs);
    if (known)
      spellings.set(id, known.kind === DIRECTORY ? plainly(known.name ?? id) : spell(known, sides));
    else if ((form === 'guid' || form === 'sid') && id !== directoryId) {
      spellings.set(id, {
        name: spelling,
        doubt: withinTenant || onBothSides.has(id) ? null : UNTRACED,
      });
    }
  }
  return spellings;
}

function spell(reference: NamedReference, sides: Sides, isExcluded = false): Spelling {
  const { own, other, later, withinTenant } = sides;
  const { kind, id, name, state } = reference;
  // A GUID is the same thing wherever it appears, which a scope tag's small number is not.
  const twin = withinTenant || guidIn(id) ? other?.find(reference) : undefined;
  // An app that has no service principal in the tenant is not thereby gone.
  // An exclusion of someone who has since been deleted is still the same exclusion.
  const isGone =
    state === 'missing' &&
    kind !== APPLICATION &&
    !(withinTenant && twin && isExcluded && DIRECTORY_KINDS.has(kind));
  if (isGone && twin?.state !== 'missing' && (own === later || !twin)) {
    return plainly(`Deleted ${labelOfType(kind).toLowerCase()} ${id}`);
  }
  if (twin || (other && !own.find(reference))) {
    return plainly(later.find(reference)?.name ?? name ?? twin?.name ?? id);
  }
  if (name === null)
    return isMicrosoftConstant(id)
      ? plainly(id)
      : { name: id, doubt: whyUnnamed(reference, own.wasLookedUp(reference)) };

  return tellApart({ ...reference, name }, sides);
}

/** For a reference whose id the other side lacks, and where it may have another of that name. */
function tellApart(reference: NamedReference & { name: string }, sides: Sides): Spelling {
  const { own, other, later, withinTenant, recreatedIds } = sides;
  const { kind, id, subtype } = reference;
  const platform = platformIn(subtype);
  const isOnPlatform = (it: NamedReference): boolean =>
    !platform || (platformIn(it.subtype) ?? platform) === platform;
  const namesakes = other?.namesakesOf(reference) ?? [];
  const rivals = namesakes.filter(isOnPlatform);
  const distinct = `${reference.name} (${id})`;
  if (rivals.length === 0) {
    if (namesakes.length > 0) return plainly(`${reference.name} (${platform ?? id})`);
    // An accepted risk is for one of the namesakes, and not for the others.
    return plainly(own === later && reference.isNameShared ? distinct : reference.name);
  }

  const label = labelOfType(kind).toLowerCase();
  const name = kind === USER ? accountOf(reference.name) : reference.name;
  const both = [rivals, own.namesakesOf(reference).filter(isOnPlatform)];
  const all = both.flat();
  if (kind === APPLICATION && all.some((it) => isMicrosoftConstant(it.id)))
    return plainly(distinct);
  if (both.some((side) => side.length > 1) || all.some((it) => it.isNameShared)) {
    return {
      name: distinct,
      doubt: withinTenant ? null : `More than one ${label} may be called "${name}".`,
    };
  }
  if (!withinTenant || all.every((it) => recreatedIds?.has(it.id))) return plainly(name);
  if (all.some((it) => it.subtype && subtype && it.subtype !== subtype)) return plainly(distinct);
  const doubt = `The ${label} "${name}" has been replaced by another of that name. If that is right, capture the baseline again.`;
  return { name: distinct, doubt };
}

function whyUnnamed({ kind, id }: NamedReference, wasLookedUp: boolean): string {
  const subject = `${labelOfType(kind).toLowerCase()} ${id}`;
  if (!wasLookedUp) return `One side was stored without the name of ${subject}. Capture it again.`;
  const permission = DIRECTORY_KINDS.get(kind)?.permission;
  return `The name of ${subject} could not be read.${permission ? ` That needs ${permission}.` : ''}`;
}
