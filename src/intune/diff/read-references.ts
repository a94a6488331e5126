// Spells each reference so that both sides use one identity for one thing.
import { labelOfType } from '../catalog/catalog';
import { isMicrosoftConstant } from '../catalog/microsoft-constants';
import { ADMX_DEFINITION, APPLICATION, DIRECTORY_KINDS } from '../references';
import type { NamedReference, Reference } from '../references';
import { platformIn } from '../snapshot';
import { guidIn } from '../spelt-ids';
import type { Spelling } from './leaves';
import type { SettingOptions } from './options';
import type { ReferenceBook } from './reference-book';

export interface Sides extends Pick<SettingOptions, 'referencesBy' | 'withinTenant'> {
  own: ReferenceBook;
  other: ReferenceBook | null;
  /** Of the two sides, the one whose names are the present ones. */
  later: ReferenceBook;
}

const UNTRACED =
  'It differs only in an id that could not be traced, and that may be each tenant’s own.';

const plainly = (name: string): Spelling => ({ name, doubt: null });

/** Null for a reference that is compared by its id. */
export function referenceSpelling(sides: Sides): (reference: Reference) => Spelling | null {
  const { own, other, referencesBy } = sides;
  const withoutIds = new Set([...own.kindsWithoutIds(), ...(other?.kindsWithoutIds() ?? [])]);
  return (reference) => {
    const { kind } = reference;
    // Built-in definitions have the same id everywhere, and uploaded ones are named apart.
    if (kind === ADMX_DEFINITION || (referencesBy !== 'name' && !withoutIds.has(kind))) return null;
    const known = own.find(reference);
    return known ? spell(known, sides) : null;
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
  for (const { id, spelling, isBraced } of own.embedded) {
    const known =
      own.objectWithId(id) ?? (onBothSides.has(id) ? other?.objectWithId(id) : undefined);
    if (known) spellings.set(id, spell(known, sides));
    else if (!isBraced && id !== directoryId) {
      spellings.set(id, {
        name: spelling,
        doubt: withinTenant || onBothSides.has(id) ? null : UNTRACED,
      });
    }
  }
  return spellings;
}

function spell(reference: NamedReference, sides: Sides): Spelling {
  const { own, other, later, withinTenant } = sides;
  const { kind, id, name, state } = reference;
  // A GUID is the same thing wherever it appears, which a scope tag's small number is not.
  const twin = withinTenant || guidIn(id) ? other?.find(reference) : undefined;
  // An app that has no service principal in the tenant is not thereby gone.
  const isGone = state === 'missing' && kind !== APPLICATION;
  if (isGone && twin?.state !== 'missing' && (own === later || !twin)) {
    return plainly(`Deleted ${labelOfType(kind).toLowerCase()} ${id}`);
  }
  if (twin || (other && !own.find(reference))) {
    return plainly(later.find(reference)?.name ?? name ?? twin?.name ?? id);
  }
  if (name === null)
    return isMicrosoftConstant(id) ? plainly(id) : { name: id, doubt: whyUnnamed(reference) };

  return tellApart({ ...reference, name }, sides);
}

/** For a reference whose id the other side lacks, and where it may have another of that name. */
function tellApart(
  reference: NamedReference & { name: string },
  { own, other, withinTenant }: Sides,
): Spelling {
  const { kind, id, name } = reference;
  const platform = platformIn(reference.subtype);
  const namesakes = other?.namesakesOf(reference) ?? [];
  const isOnPlatform = ({ subtype }: NamedReference): boolean =>
    !platform || (platformIn(subtype) ?? platform) === platform;
  const rivals = namesakes.filter(isOnPlatform);
  if (rivals.length === 0)
    return plainly(namesakes.length > 0 ? `${name} (${platform ?? id})` : name);

  const label = labelOfType(kind).toLowerCase();
  const distinct = `${name} (${id})`;
  const sides = [rivals, own.namesakesOf(reference).filter(isOnPlatform)];
  if (sides.some((side) => side.length > 1 || side.some((it) => it.isNameShared))) {
    const doubt = `More than one ${label} may be called "${name}".`;
    return { name: distinct, doubt: withinTenant ? null : doubt };
  }
  // A policy that was made anew is compared by its content, but nothing vouches for a new group.
  if (!withinTenant || !DIRECTORY_KINDS.has(kind)) return plainly(name);
  return {
    name: distinct,
    doubt: `The ${label} "${name}" has been replaced by another of that name.`,
  };
}

function whyUnnamed({ kind, id }: Reference): string {
  const permission = DIRECTORY_KINDS.get(kind)?.permission;
  const needs = permission ? ` Reading it needs ${permission}.` : '';
  return `The name of ${labelOfType(kind).toLowerCase()} ${id} is not known.${needs}`;
}
