import { isDeepStrictEqual } from 'node:util';
import { Any, type EntityManager } from 'typeorm';
import type { SettingChange } from '../../intune';
import { insertRows, updateRow, type NewRow } from '../../platform/database/rows';
import { SYSTEM_ACTOR, type Context, type TenantOwned } from '../core';
import { ENDED_STATUSES, FindingChangeKind, FindingStatus, FindingType } from './finding-states';
import type { FindingSeverity } from './finding-states';
import { Finding } from './finding.entity';
import { recordSteps, type Step } from './history/record-steps';
import { holdFindings, reopening, supersedeExceptions } from './lifecycle';
import { asHidden, hasNewPlace, hasNewValue, marksWithin, marksWithValues } from './marks';
import { announce, newsOf, type News } from './news';
import { dueDateOf, readSettings } from './settings/finding-settings';
import type { FindingSettings } from './settings/finding-settings.entity';
import { reasonToReopen } from './transitions';

/** Drift that a compare saw. */
export interface Sighting {
  subjectKey: string;
  subjectName: string;
  policyType: string;
  changeKind: FindingChangeKind;
  severity: FindingSeverity;
  changes: SettingChange[];
  marks: string[];
  /** The parts of the policy that could not be compared. */
  unreadPaths: string[];
  baselineVersionId: string | null;
  currentVersionId: string | null;
  /** An earlier version that the current one equals, however differently their drift reads. */
  sameAsVersionId?: string | null;
}

/** Why earlier drift was not seen again: it was put right, the standard moved, or it was unread. */
export type Absence = 'fixed' | 'moot' | 'unknown';

export interface Survey extends TenantOwned {
  scopeKey: string;
  runId: string;
  sightings: readonly Sighting[];
  explainAbsence(finding: Finding): Absence;
}

export type Reconciliation = Record<'opened' | 'reopened' | 'resolved' | 'closed', number>;

interface Ending {
  status: FindingStatus;
  summary: string;
}

const FIXED: Ending = { status: FindingStatus.RESOLVED, summary: 'The drift is gone.' };
const MOOT: Ending = {
  status: FindingStatus.CLOSED,
  summary: 'The baseline has changed and no longer counts this as drift. Nothing was fixed.',
};

/** Brings a tenant's findings in line with one compare. Repeating it changes nothing. */
export async function reconcileFindings(
  manager: EntityManager,
  caller: Context,
  survey: Survey,
): Promise<Reconciliation> {
  const context = { ...caller, actor: SYSTEM_ACTOR };
  const { workspaceId, tenantId, scopeKey, sightings } = survey;
  await holdFindings(manager, tenantId);
  const settings = await readSettings(manager, workspaceId);
  const known = await manager
    .createQueryBuilder(Finding, 'finding')
    .addSelect('finding.marks')
    .where({ tenantId, scopeKey })
    .getMany();

  const unseen = new Map(known.map((finding) => [finding.subjectKey, finding]));
  const fresh: NewRow<Finding>[] = [];
  const seenIds: string[] = [];
  const news: News[] = [];
  for (const sighting of sightings) {
    const finding = unseen.get(sighting.subjectKey);
    unseen.delete(sighting.subjectKey);
    if (!finding) {
      fresh.push(newFinding(survey, sighting, settings, context.now));
      continue;
    }
    seenIds.push(finding.id);
    const current = await seeAgain(manager, context, finding, sighting, settings);
    news.push(...newsOf(finding, current, hasSpread(finding, sighting)));
  }
  const lastSeen = { lastSeenAt: context.now, currentOperationRunId: survey.runId };
  await manager.update(Finding, { id: Any(seenIds) }, lastSeen);

  const opened = await insertRows(manager, Finding, fresh);
  const firstSteps = opened.map((finding) => ({ finding, summary: 'A compare found the drift.' }));
  await recordSteps(manager, context, firstSteps);
  const openings = opened.map((finding): News => ({ finding, turn: 'opened' }));
  await announce(manager, context, [...openings, ...news]);

  const absent = (why: Absence): Finding[] =>
    [...unseen.values()].filter((one) => one.isStillPresent && survey.explainAbsence(one) === why);
  return {
    opened: opened.length,
    reopened: news.filter(({ turn }) => turn === 'opened').length,
    resolved: await endFindings(manager, context, absent('fixed'), FIXED),
    closed: await endFindings(manager, context, absent('moot'), MOOT),
  };
}

/** Closes what was measured against a standard that the tenant no longer has. */
export async function retireFindings(
  manager: EntityManager,
  context: Context,
  where: { tenantId: string; scopeKey: string },
  summary: string,
): Promise<number> {
  await holdFindings(manager, where.tenantId);
  const present = await manager.findBy(Finding, { ...where, isStillPresent: true });
  return endFindings(manager, context, present, { status: FindingStatus.CLOSED, summary });
}

function evidenceOf(sighting: Sighting): Pick<Finding, EvidenceColumn> {
  const { subjectName, changeKind, baselineVersionId, currentVersionId } = sighting;
  const changeCount = sighting.changes.length;
  const versions = { baselineVersionId, currentVersionId };
  return { subjectName, changeKind, changeCount, ...versions, isStillPresent: true };
}

type EvidenceColumn =
  | 'subjectName'
  | 'changeKind'
  | 'changeCount'
  | 'baselineVersionId'
  | 'currentVersionId'
  | 'isStillPresent';

function newFinding(
  { workspaceId, tenantId, scopeKey, runId }: Survey,
  sighting: Sighting,
  settings: FindingSettings,
  now: Date,
): NewRow<Finding> {
  const { subjectKey, policyType, severity, marks } = sighting;
  return {
    ...evidenceOf(sighting),
    workspaceId,
    tenantId,
    scopeKey,
    subjectKey,
    policyType,
    findingType: FindingType.DRIFT,
    status: FindingStatus.NEW,
    severity,
    severityPinned: false,
    storedChanges: sighting.changes,
    marks,
    currentOperationRunId: runId,
    dueAt: dueDateOf(settings, severity, now),
    firstSeenAt: now,
    lastSeenAt: now,
    openedAt: now,
  };
}

async function seeAgain(
  manager: EntityManager,
  context: Context,
  finding: Finding,
  sighting: Sighting,
  settings: FindingSettings,
): Promise<Finding> {
  const isUntouched =
    sighting.sameAsVersionId === finding.currentVersionId &&
    !hasNewPlace(sighting.marks, marksWithValues(finding.marks ?? []));
  const hasGrown = !isUntouched && hasNewValue(sighting.marks, finding.marks ?? []);
  const reason = reasonToReopen(finding, hasGrown);
  const severity = finding.severityPinned ? finding.severity : sighting.severity;
  const marks = [...new Set([...sighting.marks, ...marksCarriedOver(finding, sighting)])];
  const facts = { ...evidenceOf(sighting), severity, marks };
  const isAsBefore = Object.entries(facts).every(([column, value]) =>
    isDeepStrictEqual(finding[column as keyof typeof facts], value),
  );
  if (isAsBefore && !reason) return finding;

  const current = await updateRow(manager, finding, {
    ...facts,
    storedChanges: sighting.changes,
    ...(severity !== finding.severity && {
      dueAt: dueDateOf(settings, severity, finding.openedAt),
    }),
    ...(reason && reopening(settings, severity, context.now)),
  });
  if (hasGrown || reason) {
    await supersedeExceptions(manager, [finding.id]);
    const summary = reason ?? 'The policy has drifted further.';
    await recordSteps(manager, context, [{ finding: current, summary }]);
  }
  return current;
}

/** Drift in a place that was not read this time may still be there. */
function marksCarriedOver(finding: Finding, sighting: Sighting): string[] {
  if (finding.changeKind !== sighting.changeKind) return [];
  return marksWithin(finding.marks ?? [], sighting.unreadPaths).map(asHidden);
}

/** All of an unexpected policy is drift from the start, so there is nowhere for it to spread. */
function hasSpread({ marks: earlier = [] }: Finding, { changeKind, marks }: Sighting): boolean {
  return changeKind !== FindingChangeKind.UNEXPECTED && hasNewPlace(marks, earlier);
}

/** Counts those that were open or accepted. One that a person had ended is only confirmed. */
async function endFindings(
  manager: EntityManager,
  context: Context,
  ending: readonly Finding[],
  { status, summary }: Ending,
): Promise<number> {
  if (ending.length === 0) return 0;
  const ids = ending.map((finding) => finding.id);
  await manager.update(Finding, { id: Any(ids) }, { status, isStillPresent: false });
  await supersedeExceptions(manager, ids);
  const steps = ending.map((finding): Step => ({ finding: { ...finding, status }, summary }));
  await recordSteps(manager, context, steps);
  return ending.filter((finding) => !ENDED_STATUSES.includes(finding.status)).length;
}
