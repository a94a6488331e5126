import { DestinationKind } from '../../navigation';
import {
  informational,
  link,
  misconfigured,
  prerequisite,
  type StepTemplate,
} from '../translation';

const comparison = (label: string): StepTemplate =>
  link(label, DestinationKind.BASELINE_COMPARE_LANDING);
const findings = (label: string): StepTemplate => link(label, DestinationKind.TENANT_FINDINGS);

const compareAgain = comparison('Compare again');
const compareFresh = comparison('Compare again, after a new import if the tenant is not connected');
const reviewGaps = comparison('Review the evidence gaps');

/** The reasons of a compare posture, and why a compare's result has aged. */
export const governanceReasons = {
  no_baseline: prerequisite(
    'No baseline is assigned',
    'Nothing is known about drift until the tenant has a baseline.',
    comparison('Assign a baseline'),
  ),
  no_snapshot: prerequisite(
    'Baseline has not been captured',
    'There is nothing to compare the tenant with yet.',
    comparison('Capture the baseline'),
  ),
  not_compared: prerequisite(
    'Not compared yet',
    'Nothing is known about drift until a compare has run.',
    comparison('Compare now'),
  ),
  compare_in_progress: informational('Compare is under way', 'The posture is known when it ends.'),
  compare_failed: misconfigured(
    'Latest compare failed',
    'There may be drift that the earlier findings miss.',
    comparison('Mend the cause, then compare again'),
  ),
  lapsed_governance: misconfigured(
    'Accepted risk has lapsed',
    'No valid exception covers the drift any more.',
    findings('Renew the exception, or put the drift right'),
  ),
  overdue_findings: misconfigured(
    'Finding is overdue',
    'An open finding is past its due date.',
    findings('Put the drift right, or accept the risk'),
  ),
  open_drift: misconfigured(
    'Drift is open',
    'A policy departs from the baseline.',
    findings('Put the drift right, or accept the risk'),
  ),
  expiring_governance: misconfigured(
    'Accepted risk is up for review',
    'An exception expires soon, or its review is due.',
    findings('Renew the exception, or put the drift right'),
  ),
  dismissed_drift: misconfigured(
    'Drift was dismissed',
    'A finding was ended by hand with neither a fix nor an exception.',
    findings('Put the drift right, or reopen the finding and accept the risk'),
  ),
  baseline_changed: prerequisite(
    'Baseline has changed',
    'Its snapshot or its rules have changed since the compare.',
    compareAgain,
  ),
  newer_evidence: prerequisite(
    'Newer evidence has not been compared',
    'A backup, an import or a restore has come since the compare, and could change its result.',
    compareAgain,
  ),
  evidence_archived: prerequisite(
    'Compared backup is archived',
    'The compare rests on a backup that has been set aside.',
    compareFresh,
  ),
  compare_evidence_aged: prerequisite(
    'Compared evidence is out of date',
    'What the compare judged was read more than 7 days ago.',
    compareFresh,
  ),
  compare_replaced: informational(
    'Compare has been replaced',
    "A later compare has taken its place, or the tenant's baseline was removed.",
  ),
  evidence_gaps: misconfigured(
    'Not everything could be compared',
    'There may be drift in what the compare could not judge.',
    reviewGaps,
  ),
  nothing_compared: misconfigured(
    'Drift is unknown',
    'The compare could not judge a single policy.',
    reviewGaps,
  ),
  no_open_drift: informational(
    'In line with the baseline',
    'Everything was compared, and a valid exception covers any drift.',
  ),
};
