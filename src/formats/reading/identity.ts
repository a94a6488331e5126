// Exports repeat ids, repeat names and leave ids out. No policy may be lost to that, and a newer
// export must find the same policies again.
import { createHash } from 'node:crypto';
import { nameOf, odataTypeOf, textOf, type JsonObject, type PolicyType } from '../../intune';
import type { Candidate } from '../tools/tool';
import type { Place } from './document';

/** The name under which a tenant already has a policy of this identity. */
export type KnownName = (type: string, identity: string) => string | undefined;

/** The type, and the hash that a stored policy has in place of its identity. */
export function knownNameKey(type: string, identity: string): string {
  return `${type}/${createHash('sha256').update(identity).digest('base64url')}`;
}

export interface Traits {
  id: string | null;
  name: string;
  /** Identities that it could take, from the most lasting to the most telling. */
  choices: string[];
}

type Claimant = Traits & { type: PolicyType };

const NO_ID = /^0{8}(-0{4}){3}-0{12}$/;
const VERSION_SUFFIX = / - v\d+(\.\d+)*$/i;
const CHOICE_COUNT = 6;

export function idOf(body: JsonObject): string | null {
  const id = textOf(body.id);
  return id && !NO_ID.test(id) ? id : null;
}

export function traitsOf(
  { type, body, toolId }: Candidate & { type: PolicyType },
  { stem }: Place,
): Traits {
  const id = idOf(body);
  const name = nameOf(type, body) ?? textOf(body.name) ?? stem;
  const subtype = odataTypeOf(body) ?? textOf(body.platforms) ?? textOf(body.platform) ?? '';
  const root = id ?? (toolId ? `template:${toolId}` : `name:${subtype}:${unversioned(name)}`);
  const distinctions = [
    unversioned(name),
    name,
    textOf(body.createdDateTime) ?? '',
    stem,
    createHash('sha256').update(JSON.stringify(body)).digest('base64url'),
  ];
  const choices = Array.from({ length: CHOICE_COUNT }, (_, count) =>
    [root, ...distinctions.slice(0, count)].join('#'),
  );
  return { id, name, choices };
}

function unversioned(name: string): string {
  return name.replace(VERSION_SUFFIX, '');
}

/** Each policy continues a known one if it can, and else takes its first choice that is unique. */
export function assignIdentities<Policy extends Claimant>(
  policies: readonly Policy[],
  knownName: KnownName,
): Map<Policy, string> {
  const identities = new Map<Policy, string>();
  const taken = new Set<string>();
  const isOpen = (policy: Policy): boolean => !identities.has(policy);
  const claim = (policy: Policy, identity: string): void => {
    const key = `${policy.type.key}/${identity}`;
    if (taken.has(key) || !isOpen(policy)) return;
    taken.add(key);
    identities.set(policy, identity);
  };
  const levels = Array.from({ length: CHOICE_COUNT }, (_, level) => contestsAt(policies, level));

  for (const { type, identity, rivals } of levels.toReversed().flat()) {
    const name = knownName(type, identity);
    const heir = name === undefined ? undefined : heirOf(name, rivals.filter(isOpen));
    if (heir) claim(heir, identity);
  }
  for (const { identity, rivals } of levels.flat()) {
    if (rivals.length === 1) rivals.forEach((policy) => claim(policy, identity));
  }
  // Only true copies are left.
  for (const { identity, rivals } of levels.at(-1) ?? []) {
    rivals.forEach((policy, index) => claim(policy, `${identity}#copy ${index + 1}`));
  }
  return identities;
}

interface Contest<Policy> {
  type: string;
  identity: string;
  rivals: Policy[];
}

function contestsAt<Policy extends Claimant>(
  policies: readonly Policy[],
  level: number,
): Contest<Policy>[] {
  const contests = new Map<string, Contest<Policy>>();
  for (const policy of policies) {
    const type = policy.type.key;
    const identity = policy.choices[level] ?? '';
    const contest = contests.get(`${type}/${identity}`) ?? { type, identity, rivals: [] };
    contest.rivals.push(policy);
    contests.set(`${type}/${identity}`, contest);
  }
  return [...contests.values()];
}

function heirOf<Policy extends Claimant>(name: string, rivals: Policy[]): Policy | undefined {
  return [
    rivals,
    rivals.filter((rival) => rival.name === name),
    rivals.filter((rival) => unversioned(rival.name) === unversioned(name)),
  ].find((narrowed) => narrowed.length === 1)?.[0];
}
