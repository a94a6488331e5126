import { labelOfType, matchPolicies, withoutVersionSuffix } from '../../../intune';
import { listed } from '../../../platform/wording';
import { permissionsBehind, type TypeCoverage } from '../../policies';
import type { ReasonCode } from '../../reasons';
import type { RememberedMatch } from '../assignments/assignment.entity';
import type { Evidence, Holdings } from '../evidence';
import { BaselineProfile } from '../profiles/profile.entity';
import { BaselineSnapshot } from '../snapshots/snapshot.entity';
import { withBonds } from './remembered-matches';
import { withBaselineKeys, withTenantKeys, type Subject } from './subject-keys';

export interface Gap {
  reasonCode: ReasonCode;
  subjectName: string;
  policyType: string | null;
  detail: string;
}

export interface Pair {
  left: Subject;
  right: Subject;
}

/** What names alone can settle. Every policy of the compared types is in exactly one list. */
export interface Plan {
  types: readonly string[];
  /** The types that were read on both sides. */
  comparedTypes: readonly string[];
  subjectCount: number;
  pairs: Pair[];
  missing: Subject[];
  extra: Subject[];
  /** Policies of either side on which nothing can be said. */
  undecided: Subject[];
  gaps: Gap[];
  /** The tenant's damaged files, any of which may hold a policy that seems to be gone. */
  strayFileCount: number;
  damagedBaselineFiles: readonly string[];
}

interface PlanOptions {
  types: readonly string[];
  byId: boolean;
  remembered?: readonly RememberedMatch[];
}

export function planComparison(
  baseline: Holdings,
  tenant: Holdings & Partial<Pick<Evidence, 'unreadCoverage'>>,
  { types, byId, remembered = [] }: PlanOptions,
): Plan {
  const inScope = ({ type }: Subject): boolean => types.includes(type);
  const expected = withBonds(withBaselineKeys(baseline.policies), remembered).filter(inScope);
  const actual = withTenantKeys(tenant.policies).filter(inScope);
  const comparedTypes = types.filter(
    (type) => baseline.readTypes.includes(type) && tenant.readTypes.includes(type),
  );
  const isCompared = ({ type }: Subject): boolean => comparedTypes.includes(type);
  const matches = matchPolicies(expected.filter(isCompared), actual.filter(isCompared), { byId });

  const unread = expected.filter((subject) => !isCompared(subject));
  const inTenantFiles = claimFiles([...matches.leftOnly, ...unread], tenant.unreadableFileNames);
  const inBaselineFiles = claimFiles(matches.rightOnly, baseline.unreadableFileNames);
  const ambiguous = matches.ambiguous.flatMap(({ left }) => left);
  const emptyUnreadTypes = types.filter(
    (type) => !comparedTypes.includes(type) && !unread.some((subject) => subject.type === type),
  );

  const gaps = [
    ...[...inTenantFiles.claims].map(([subject, file]) =>
      gapIn(subject, 'compare_file_unreadable', `${file} could not be read.`),
    ),
    ...inTenantFiles.unclaimed.map((file) => fileGap(file, 'compare_file_unreadable')),
    ...baseline.unreadableFileNames.map((file) => fileGap(file, 'baseline_incomplete')),
    ...unread
      .filter((subject) => !inTenantFiles.claims.has(subject))
      .map((subject) => ({
        ...typeGap(subject.type, baseline, tenant.unreadCoverage),
        subjectName: subject.displayName,
      })),
    ...emptyUnreadTypes.map((type) => typeGap(type, baseline, tenant.unreadCoverage)),
    ...ambiguous.map((subject) =>
      gapIn(subject, 'compare_match_ambiguous', 'More than one policy goes by this name.'),
    ),
  ];
  return {
    types,
    comparedTypes,
    subjectCount: expected.length,
    pairs: matches.pairs,
    missing: matches.leftOnly.filter((subject) => !inTenantFiles.claims.has(subject)),
    extra: matches.rightOnly.filter((subject) => !inBaselineFiles.claims.has(subject)),
    undecided: [
      ...[...expected, ...actual].filter((subject) => !isCompared(subject)),
      ...[...inTenantFiles.claims.keys()].filter(isCompared),
      ...inBaselineFiles.claims.keys(),
      ...matches.ambiguous.flatMap(({ left, right }) => [...left, ...right]),
    ],
    gaps,
    strayFileCount: inTenantFiles.unclaimed.length,
    damagedBaselineFiles: baseline.unreadableFileNames,
  };
}

export function gapIn(subject: Subject, reasonCode: ReasonCode, detail: string): Gap {
  return { reasonCode, subjectName: subject.displayName, policyType: subject.type, detail };
}

function fileGap(file: string, reasonCode: ReasonCode): Gap {
  return { reasonCode, subjectName: file, policyType: null, detail: `${file} could not be read.` };
}

function typeGap(type: string, baseline: Holdings, unread: readonly TypeCoverage[] = []): Gap {
  const label = labelOfType(type);
  const isTenants = baseline.readTypes.includes(type);
  const missing = permissionsBehind(
    type,
    unread.find((it) => it.type === type)?.reasonCode ?? null,
  );
  const needs = isTenants && missing ? ` Reading it needs ${listed(missing)}.` : '';
  return {
    reasonCode: isTenants ? 'compare_type_unread' : 'baseline_incomplete',
    subjectName: label,
    policyType: type,
    detail: `The type "${label}" was not read ${isTenants ? 'in the tenant' : 'for the baseline'}.${needs}`,
  };
}

/** Which of the policies that the other side seems to lack are in one of its damaged files. */
function claimFiles(
  subjects: readonly Subject[],
  files: readonly string[],
): { claims: Map<Subject, string>; unclaimed: string[] } {
  const byName = new Map(files.map((file) => [bareName(nameInFile(file)), file]));
  const claims = new Map<Subject, string>();
  for (const subject of subjects) {
    const file = byName.get(bareName(subject.displayName));
    if (file !== undefined) claims.set(subject, file);
  }
  const claimed = new Set(claims.values());
  return { claims, unclaimed: files.filter((file) => !claimed.has(file)) };
}

export function isInOneOf(files: readonly string[], policyName: string): boolean {
  return files.some((file) => bareName(nameInFile(file)) === bareName(policyName));
}

/** Export tools append the policy's id or its technology to the name. */
function nameInFile(file: string): string {
  return file
    .replace(/\.(json|ya?ml)$/i, '')
    .replace(/_{1,2}[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, '')
    .replace(/_mdm(,\w+)*$/, '');
}

/** Export tools also replace or drop the characters that a file name cannot hold. */
function bareName(name: string): string {
  return withoutVersionSuffix(name)
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A compare covers the types that the baseline holds, unless the profile says otherwise. */
export function typesInScope(profile: BaselineProfile, snapshot: BaselineSnapshot): string[] {
  return profile.policyTypes ?? [...snapshot.policyTypes, ...snapshot.failedPolicyTypes];
}
