import { platformIn } from '../snapshot';

/** As much of a policy as it takes to find its counterpart. */
export interface PolicyDescriptor {
  type: string;
  displayName: string;
  subtype: string | null;
  externalId: string | null;
  /** Shared with the policy that it was paired with before. */
  bond?: string;
}

export interface PolicyMatches<Left, Right> {
  pairs: { left: Left; right: Right }[];
  leftOnly: Left[];
  rightOnly: Right[];
  /** Policies that nothing tells apart. They are neither paired nor missing. */
  ambiguous: { left: Left[]; right: Right[] }[];
}

type KeyOf = (policy: PolicyDescriptor) => (string | null)[] | null;

/** `Firewall` for `Firewall - v3.7`. */
export function withoutVersionSuffix(name: string): string {
  const trimmed = name.trim();
  const stem = trimmed.replace(/[\s_-](v\d+(\.\d+)*|\(v\d+(\.\d+)*\))$/i, '');
  return stem === trimmed ? trimmed : stem.replace(/[\s_–-]{1,3}$/, '') || trimmed;
}

const nameOf = ({ displayName }: PolicyDescriptor): string => displayName.trim();
const stemOf = ({ displayName }: PolicyDescriptor): string => withoutVersionSuffix(displayName);

/** An app goes by one name on every platform, and is another app on each. */
function platformOfApp({ type, subtype }: PolicyDescriptor): string | null {
  return type === 'mobileApps' ? platformIn(subtype) : null;
}

/** Exports repeat ids, so the name has a say before the id stands alone. */
const BY_ID: KeyOf[] = [
  (policy) => (policy.externalId ? [policy.externalId, nameOf(policy)] : null),
  (policy) => (policy.externalId ? [policy.externalId, stemOf(policy)] : null),
  (policy) => (policy.externalId ? [policy.externalId] : null),
];

/** Pairs by id if `byId`, then as before, then by name with and without its version. Never guesses. */
export function matchPolicies<Left extends PolicyDescriptor, Right extends PolicyDescriptor>(
  left: readonly Left[],
  right: readonly Right[],
  { byId = false }: { byId?: boolean } = {},
): PolicyMatches<Left, Right> {
  const [freeLeft, freeRight] = [new Set(left), new Set(right)];
  const pairs: PolicyMatches<Left, Right>['pairs'] = [];
  const ambiguous: PolicyMatches<Left, Right>['ambiguous'] = [];

  function rivalsBy(keyOf: KeyOf): { left: Left[]; right: Right[] }[] {
    const others = groupBy(freeRight, keyOf);
    return [...groupBy(freeLeft, keyOf)]
      .map(([key, policies]) => ({ left: policies, right: others.get(key) ?? [] }))
      .filter((group) => group.right.length > 0);
  }

  function pairBy(keyOf: KeyOf): void {
    for (const group of rivalsBy(keyOf)) {
      const [[a], [b]] = [group.left, group.right];
      if (!a || !b || group.left.length > 1 || group.right.length > 1) continue;
      pairs.push({ left: a, right: b });
      freeLeft.delete(a);
      freeRight.delete(b);
    }
  }

  if (byId) BY_ID.forEach(pairBy);
  const byBond: KeyOf = ({ bond }) => (bond ? [bond] : null);
  pairBy((policy) => (policy.bond ? [policy.bond, nameOf(policy)] : null));
  // A newcomer with the very name, such as a policy's next version, outranks a renamed partner.
  const partners = new Set<PolicyDescriptor>(rivalsBy(byBond).flatMap((group) => group.right));
  pairBy((policy) => (partners.has(policy) ? null : [nameOf(policy), policy.subtype]));
  pairBy(byBond);
  for (const label of [nameOf, stemOf]) {
    pairBy((policy) => [label(policy), policy.subtype]);
    const withPlatform: KeyOf = (policy) => [label(policy), platformOfApp(policy)];
    pairBy(withPlatform);
    for (const group of rivalsBy(withPlatform)) {
      ambiguous.push(group);
      group.left.forEach((policy) => freeLeft.delete(policy));
      group.right.forEach((policy) => freeRight.delete(policy));
    }
  }
  return { pairs, leftOnly: [...freeLeft], rightOnly: [...freeRight], ambiguous };
}

function groupBy<Policy extends PolicyDescriptor>(
  policies: Iterable<Policy>,
  keyOf: KeyOf,
): Map<string, Policy[]> {
  const groups = new Map<string, Policy[]>();
  for (const policy of policies) {
    const parts = keyOf(policy);
    if (!parts) continue;
    const key = JSON.stringify([policy.type, ...parts]);
    const group = groups.get(key);
    if (group) group.push(policy);
    else groups.set(key, [policy]);
  }
  return groups;
}
