import { DestinationKind } from '../../navigation';
import { NextStepScope } from '../reason.type';
import {
  informational,
  instruction,
  link,
  misconfigured,
  prerequisite,
  transient,
} from '../translation';
import type { StepTemplate } from '../translation';

const baselines = (label: string): StepTemplate =>
  link(label, DestinationKind.BASELINES_INDEX, NextStepScope.WORKSPACE);
const comparison = (label: string): StepTemplate =>
  link(label, DestinationKind.BASELINE_COMPARE_LANDING);

export const baselineReasons = {
  baseline_nothing_usable: prerequisite(
    'Nothing to make a baseline from',
    "The source holds no readable policy within the profile's scope, so the baseline is unchanged.",
    baselines("Widen the profile's scope or choose another source"),
  ),
  baseline_source_gone: prerequisite(
    'Backup no longer exists',
    'The backup was deleted before it could be captured, so the baseline is unchanged.',
    baselines('Capture the baseline from another source'),
  ),
  baseline_snapshot_missing: prerequisite(
    'Baseline is empty',
    "The baseline has no captured policy within the profile's scope to compare with.",
    baselines('Capture the baseline'),
  ),
  baseline_incomplete: misconfigured(
    'Baseline was captured only in part',
    'This part of the baseline was not read, so there is nothing to compare the tenant with.',
    baselines('Capture the baseline again'),
  ),
  baseline_assignment_changed: informational(
    'Baseline was replaced',
    "The tenant's baseline changed while the compare was under way, so its result was dropped.",
  ),
  compare_superseded: informational(
    'A newer compare took over',
    'Newer evidence arrived while the compare was under way, so its result was dropped.',
  ),
  compare_baseline_replaced: prerequisite(
    'Baseline has changed since',
    'The tenant was compared with a snapshot of the baseline that is no longer the active one.',
    comparison('Rely on a later compare, or compare again'),
  ),
  compare_no_evidence: prerequisite(
    'Nothing to compare',
    'The tenant is not connected to Microsoft and has no backup.',
    link('Connect the tenant', DestinationKind.TENANT_CONNECTION),
    link('Import an export', DestinationKind.BACKUP_SETS_INDEX),
  ),
  compare_evidence_older: prerequisite(
    'Only older evidence is left',
    'The latest backup is older than what the last compare judged, so its findings were kept.',
    link('Import a newer export', DestinationKind.BACKUP_SETS_INDEX),
    link('Or connect the tenant', DestinationKind.TENANT_CONNECTION),
  ),
  compare_type_unread: prerequisite(
    'Policy type was not read',
    'Nothing is known about this type in the tenant, so its policies are neither missing nor in line.',
    instruction("Make the type readable, or take it out of the profile's scope"),
  ),
  compare_file_unreadable: misconfigured(
    'Policy is in a damaged file',
    "A file of the tenant's export could not be read, so the policy in it was not compared.",
    instruction('Export the named file again and repeat the import'),
  ),
  compare_match_ambiguous: misconfigured(
    'Several policies share a name',
    'Nothing tells which of them belongs with which, so none of them was compared.',
    instruction('Give the policies distinct names, then compare again'),
  ),
  compare_settings_unknown: transient(
    'Policy was compared only in part',
    'Some of its settings or assignments could not be read or told apart, and may differ.',
    comparison('Review the evidence gaps and compare again'),
    baselines("Or take what cannot be read, such as an export's assignments, out of the rules"),
    baselines('Or capture the baseline again, if it lacks a name or names what was replaced'),
  ),
};
