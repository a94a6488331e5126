import { isGranted, withSecrets, type PolicySnapshot } from '../../../intune';
import {
  GraphFailure,
  orFailure,
  PolicyWriter,
  readOne,
  type GraphClient,
} from '../../../microsoft';
import type { OpenConnection } from '../../connections';
import type { Execution } from '../../operations';
import { RestoreAction, RestoreAssignmentOutcome, RestoreItemOutcome } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { SCOPE_TAGS } from '../planning/bind-references';
import { isAssignedAs, isAssignment, stateText } from '../planning/compare';
import { desiredState } from '../planning/desired-state';
import { refersTo } from '../planning/plan-removal';
import { writesContent, type Step } from '../planning/step';
import { Journal } from './journal';
import { because, CHANGED_SINCE_PREVIEW } from './objections';
import { isExactlyAsSent } from './ownership';
import { inRounds, mayBeLag, mayGetReady, readBack, waitUntilShown } from './read-back';
import { dependenciesOf, idOf, isSettled, typeOf } from './step-facts';
import { judgeReadBack, whyNotWhole } from './verify';

const { PENDING, WRITING, APPLIED, REFUSED, FAILED } = RestoreItemOutcome;
const Assignments = RestoreAssignmentOutcome;

/** Nothing was done or recorded, and the step is to have another turn after a pause. */
const NOT_YET = Symbol('not yet');

type Turn = Promise<typeof NOT_YET | void>;
type Work = (step: Step, waitedMs: number) => Turn;

/** Carries out admitted steps. Each phase picks its items by the journal, and so can be repeated. */
export class RestoreWriter {
  private readonly client: GraphClient;
  private readonly journal: Journal;
  private readonly writer: PolicyWriter;
  private readonly items: ReadonlyMap<string, RestoreItem>;
  private readonly neededItemIds: ReadonlySet<string>;

  constructor(
    private readonly execution: Execution<unknown>,
    { client, connection }: OpenConnection,
    private readonly steps: readonly Step[],
  ) {
    this.client = client;
    this.journal = new Journal(execution, connection.directoryId);
    this.writer = new PolicyWriter(client);
    this.items = new Map(steps.map(({ item }) => [item.id, item]));
    this.neededItemIds = new Set(steps.flatMap(dependenciesOf).map(({ itemId }) => itemId));
  }

  async run(): Promise<void> {
    const isOpen = ({ item }: Step): boolean =>
      item.outcome === PENDING || item.outcome === WRITING;
    const writes = this.steps.filter(({ item }) => item.policyVersionId !== null);
    const removals = this.steps.filter(({ item }) => item.policyVersionId === null).reverse();

    const contents = writes.filter(
      (step) => isOpen(step) && (writesContent(step) || step.item.action === RestoreAction.CREATE),
    );
    await this.phase('Writing policies', contents, (step) => this.writeContent(step));
    const assignments = writes.filter(
      (step) => isOpen(step) || step.item.assignmentOutcome === Assignments.PENDING,
    );
    await this.phase('Assigning', assignments, (step, waited) =>
      this.writeAssignments(step, waited),
    );
    await this.phase('Removing', removals.filter(isOpen), (step) => this.remove(step));
    const written = this.steps.filter(({ item }) => item.outcome === APPLIED && !item.verification);
    await this.phase('Reading back', written, (step, waited) => this.verify(step, waited));
  }

  private async phase(label: string, steps: Step[], work: Work): Promise<void> {
    let done = 0;
    await inRounds(this.client, steps, async (step, waitedMs) => {
      await this.execution.reportProgress({ label, done, total: steps.length });
      const result = await orFailure(work(step, waitedMs));
      if (result === NOT_YET) return true;
      if (result instanceof GraphFailure) await this.recordFailure(step, result);
      done++;
      return false;
    });
  }

  private async recordFailure(step: Step, failure: GraphFailure): Promise<void> {
    const { outcome, assignmentOutcome } = step.item;
    const code = (await this.isRestriction(step, failure))
      ? 'provider_write_restricted'
      : failure.reasonCode;
    await this.journal.record(step, {
      outcome: outcome === APPLIED ? APPLIED : FAILED,
      assignmentOutcome: assignmentOutcome === Assignments.PENDING ? Assignments.FAILED : undefined,
      ...because({ code, message: failure.message }),
    });
  }

  /** Asking for a permission that the app already has would mend nothing. */
  private async isRestriction(step: Step, { reasonCode }: GraphFailure): Promise<boolean> {
    const { service, permissions } = typeOf(step);
    if (reasonCode !== 'provider_permission_missing' || service !== 'intune') return false;
    const granted = await orFailure(this.client.grantedPermissions());
    return Array.isArray(granted) && permissions.write.every((it) => isGranted(it, granted));
  }

  private async writeContent(step: Step): Promise<void> {
    if (!(await this.begin(step))) return;
    const type = typeOf(step);
    const desired = this.desired(step);
    const payload = withSecrets(type, desired.payload, desired.secrets);
    const id = step.item.targetExternalId;
    if (id) {
      await this.journal.recordTarget(step, id);
      if (writesContent(step)) await this.writer.update(type, id, payload);
    } else {
      const created = await this.writer.create(type, payload, {
        isOwn: (namesake) => isExactlyAsSent(namesake, desired),
        onCreated: (newId) => this.journal.recordTarget(step, newId),
      });
      if (this.neededItemIds.has(step.item.id)) await waitUntilShown(this.client, type, created);
    }
    await this.journal.record(step, {
      outcome: APPLIED,
      assignmentOutcome: step.changes.some(isAssignment) ? Assignments.PENDING : undefined,
    });
  }

  private async writeAssignments(step: Step, waitedMs: number): Turn {
    const type = typeOf(step);
    const desired = this.desired(step);
    const id = idOf(step);
    if (step.item.outcome === APPLIED) {
      const content = await readBack(this.client, type, id, { ...desired, assignments: null });
      if (mayBeLag(content, waitedMs) || mayGetReady(content, waitedMs)) return NOT_YET;
      const objection =
        this.unmetDependency(step) ??
        whyNotWhole(content) ??
        laterAssignment(step, content.live, desired);
      if (objection) {
        return this.journal.record(step, { assignmentOutcome: Assignments.WITHHELD, ...objection });
      }
    } else if (!(await this.begin(step))) return;

    // An earlier attempt may have got further than its journal.
    const isNeeded = step.changes.some(isAssignment);
    if (isNeeded && desired.assignments) {
      await this.journal.announce(step, { assignmentOutcome: Assignments.PENDING });
      await this.writer.assign(type, id, desired.assignments);
    }
    const wasPending = step.item.assignmentOutcome === Assignments.PENDING;
    await this.journal.record(step, {
      outcome: APPLIED,
      assignmentOutcome: wasPending ? Assignments.APPLIED : undefined,
    });
  }

  private async remove(step: Step): Promise<void> {
    const removed = step.live;
    const user = this.steps.find(
      (other) =>
        other !== step &&
        other.live &&
        removed &&
        refersTo(other.live, removed) &&
        !isSettled(other),
    );
    if (user) {
      const message = `"${user.item.displayName}" was not undone, and still refers to it.`;
      const reason = because({ code: 'restore_still_in_use', message });
      return this.journal.record(step, { outcome: REFUSED, ...reason });
    }
    if (!(await this.begin(step))) return;
    await this.writer.remove(typeOf(step), idOf(step));
    await this.journal.record(step, { outcome: APPLIED });
  }

  private async verify(step: Step, waitedMs: number): Turn {
    const isRemoval = step.item.policyVersionId === null;
    // A later attempt may be unable to plan it again. The conclusion then calls it unverifiable.
    if (!isRemoval && !step.blueprint) return;
    const desired = isRemoval ? null : this.desired(step);
    const result = await readBack(this.client, typeOf(step), idOf(step), desired);
    if (mayBeLag(result, waitedMs, !isRemoval)) return NOT_YET;
    const { keyring } = this.execution.context;
    // What differs may be someone else's work, which an undo must not take for this restore's.
    const own = result.changes.length === 0 ? result.live : null;
    await this.journal.record(step, {
      ...judgeReadBack(step.item, result),
      resultDigest: own && keyring.fingerprint(stateText(own)),
    });
  }

  /** False if the step has been refused. The plan may be minutes old by now, so it looks again. */
  private async begin(step: Step): Promise<boolean> {
    const isFresh = step.item.outcome === PENDING;
    const objection = this.unmetDependency(step) ?? (isFresh ? await this.laterChange(step) : null);
    if (objection)
      await this.journal.record(step, { outcome: isFresh ? REFUSED : FAILED, ...objection });
    else await this.journal.announce(step, { outcome: WRITING });
    return !objection;
  }

  private async laterChange(step: Step): Promise<Partial<RestoreItem> | null> {
    if (!step.live) return null;
    const now = await readOne(this.client, typeOf(step), idOf(step));
    if (now?.failures[0]) throw now.failures[0];
    const isSame = now !== null && stateText(now.snapshot) === stateText(step.live);
    return isSame ? null : because(CHANGED_SINCE_PREVIEW);
  }

  private unmetDependency(step: Step): Partial<RestoreItem> | null {
    const unmet = dependenciesOf(step).find(({ itemId, id }) => {
      const { outcome, policyType } = this.items.get(itemId) ?? {};
      if (id === null) return outcome !== APPLIED;
      // A filter or location that is not as previewed could make the policy reach further.
      return policyType !== SCOPE_TAGS && (outcome === FAILED || outcome === REFUSED);
    });
    if (!unmet) return null;
    const message = `It needs "${unmet.name}", which is not in place.`;
    return because({ code: 'restore_dependency_failed', message });
  }

  private desired({ item, blueprint }: Step): PolicySnapshot {
    if (!blueprint) throw new Error(`Restore item ${item.id} was admitted without a blueprint.`);
    return desiredState(blueprint, (itemId) => this.items.get(itemId)?.targetExternalId ?? null);
  }
}

/** Assigning replaces the whole set, and comes long after the look that preceded the content. */
function laterAssignment(
  { live: planned }: Step,
  now: PolicySnapshot | null,
  desired: PolicySnapshot,
): Partial<RestoreItem> | null {
  const expected = [planned ?? { ...desired, assignments: [] }, desired];
  const isExpected = !now || expected.some((policy) => isAssignedAs(now, policy));
  return isExpected ? null : because(CHANGED_SINCE_PREVIEW);
}
