// What the product has been shown of one tenant, and what may be claimed from that. It shares no
// code with the product, so that the two can disagree.
import { DAY, HOUR } from '../../src/platform/clock';

export const TYPES = [
  'configurationPolicies',
  'deviceCompliancePolicies',
  'deviceConfigurations',
] as const;
export type Type = (typeof TYPES)[number];

/** The baseline covers these. The third type holds a Wi-Fi profile with a key. */
export const COMPARED: readonly Type[] = TYPES.slice(0, 2);

export const POLICIES: Record<string, Type> = {
  A: TYPES[0],
  B: TYPES[0],
  C: TYPES[0],
  D: TYPES[0],
  E: TYPES[1],
  F: TYPES[1],
  WiFi: TYPES[2],
};

/** The value that each policy has in the baseline. */
export const STANDARD = 5;

/** By name, the value of each policy that exists. */
export type Policies = Record<string, number>;

export const namesOf = (types: readonly Type[]) =>
  Object.keys(POLICIES).filter((name) => types.includes(POLICIES[name]));

export interface ModelSet {
  id: string;
  runId: string;
  at: number;
  isFull: boolean;
  isImport: boolean;
  read: Type[];
  refused: Type[];
  policies: Policies;
  isArchived: boolean;
}

export class Model {
  // The tenant as it really is.
  policies: Policies = Object.fromEntries(Object.keys(POLICIES).map((name) => [name, STANDARD]));
  isSecretWrong = false;
  refused = new Set<Type>();

  // What the product has been shown.
  sets: ModelSet[] = [];
  hasFailedSignIn = false;
  /** The compared policies as they were last seen. Null for one that was seen to be missing. */
  seen: Record<string, number | null> = {};
  lastLook: { at: number; isWhole: boolean; set?: ModelSet } | null = null;
  /** By the run that counted them, the policies that are gone. */
  losses = new Map<string, string[]>();
  /** Policies that went one or two at a time. They may add up to a loss, and need not. */
  smallLosses = new Set<string>();
  hasWritten = false;
  failedRestore: string | null = null;
  /** By policy, the drift that someone closed or accepted. */
  waived: Record<string, { value: number | null; until?: number }> = {};

  constructor(
    readonly isConnected: boolean,
    readonly now: () => number,
  ) {}

  /** Latest first. */
  get setsInUse() {
    return this.sets
      .filter((set) => !set.isArchived)
      .reverse()
      .sort((a, b) => b.at - a.at);
  }

  get backupPosture() {
    const hasLive = this.setsInUse.some((set) => !set.isImport);
    const sets = hasLive ? this.setsInUse : this.setsInUse.slice(0, 1);
    if (sets.length === 0) return 'ABSENT';
    const readings = TYPES.flatMap((type) => {
      const set = sets.find(({ read, refused }) => [...read, ...refused].includes(type));
      return set ? { at: set.at, isRefused: set.refused.includes(type) } : [];
    });
    // Only a full backup reads the types that this tenant has nothing of.
    const ofTheRest = sets.find((set) => set.isFull);
    if ([...readings, ofTheRest].some((it) => it && it.at < this.now() - 24 * HOUR)) return 'STALE';
    return readings.some(({ isRefused }) => isRefused) ? 'DEGRADED' : 'HEALTHY';
  }

  get mayClaimHealthy() {
    const isWhole = !this.isConnected || this.setsInUse.some((set) => set.isFull);
    return this.backupPosture === 'HEALTHY' && isWhole && this.lostCount === 0;
  }

  get lostCount() {
    return [...this.losses.values()].flat().length;
  }

  get recovery() {
    if (this.failedRestore) return 'WEAKENED';
    return this.hasWritten ? 'NO_RECENT_ISSUES_VISIBLE' : 'UNVALIDATED';
  }

  get drift() {
    return Object.keys(this.seen).filter((name) => this.seen[name] !== STANDARD);
  }

  get mayClaimPositive() {
    const look = this.lastLook;
    if (!look?.isWhole || look.set?.isArchived || look.at < this.now() - 7 * DAY) return false;
    return this.drift.every((name) => this.isWaived(name) && this.waived[name].until);
  }

  get mayClaimCalm() {
    const isSound = this.mayClaimHealthy && !this.hasFailedSignIn && !this.failedRestore;
    return isSound && this.drift.every((name) => this.isWaived(name));
  }

  private isWaived(name: string) {
    const { value, until = Infinity } = this.waived[name] ?? {};
    return value === this.seen[name] && until > this.now();
  }

  /** The product signs in. Returns whether that works. */
  signIn() {
    this.hasFailedSignIn = this.isSecretWrong;
    return !this.isSecretWrong;
  }

  /** A compare reads the tenant itself. */
  lookAtTenant() {
    const read = this.signIn() ? COMPARED.filter((type) => !this.refused.has(type)) : [];
    this.look(read, this.policies, this.now());
  }

  lookAtSet(set: ModelSet) {
    if (set.at >= (this.lastLook?.at ?? 0)) this.look(set.read, set.policies, set.at, set);
  }

  private look(read: readonly Type[], policies: Policies, at: number, set?: ModelSet) {
    const types = COMPARED.filter((type) => read.includes(type));
    for (const name of namesOf(types)) this.seen[name] = policies[name] ?? null;
    this.lastLook =
      types.length > 0
        ? { at, set, isWhole: types.length === COMPARED.length }
        : this.lastLook && { ...this.lastLook, isWhole: false };
  }

  addSet(set: ModelSet) {
    const earlier = this.setsInUse;
    this.countLoss(set);
    this.sets.push(set);
    if (!this.isConnected) {
      if (earlier.every(({ at }) => at <= set.at)) this.lookAtSet(set);
    } else if (
      set.at >= (this.lastLook?.at ?? 0) &&
      [...set.read, ...set.refused].some((it) => COMPARED.includes(it))
    ) {
      const tried = [...set.read, ...set.refused];
      if (!set.isImport && COMPARED.every((type) => tried.includes(type))) this.lookAtSet(set);
      else this.lookAtTenant();
    }
  }

  private countLoss(set: ModelSet) {
    const isBeside = (other: ModelSet) => !other.isImport || other.at > set.at;
    if (set.isImport && this.setsInUse.some(isBeside)) return;
    const alike = set.isImport ? this.setsInUse : this.sets.filter((it) => !it.isImport).reverse();
    const had = namesOf(TYPES).filter(
      (name) => name in (alike.find(({ read }) => read.includes(POLICIES[name]))?.policies ?? {}),
    );
    const reread = namesOf(set.read);
    const isAbsent = (name: string) => !reread.includes(name) || !(name in set.policies);
    for (const [id, names] of this.losses) this.losses.set(id, names.filter(isAbsent));
    for (const name of this.smallLosses) if (!isAbsent(name)) this.smallLosses.delete(name);
    const known = [...this.losses.values(), [...this.smallLosses]].flat();
    const gone = had.filter(
      (name) => reread.includes(name) && isAbsent(name) && !known.includes(name),
    );
    if (gone.length >= 3) this.losses.set(set.runId, gone);
    else for (const name of gone) this.smallLosses.add(name);
  }
}
