import { DestinationKind } from '../../navigation';
import {
  informational,
  instruction,
  link,
  misconfigured,
  prerequisite,
  type StepTemplate,
  type Translation,
} from '../translation';

const atRestore = (label: string): StepTemplate => link(label, DestinationKind.RESTORE_RUNS);

/** A next action's code, which reads as the step itself. */
const action = (label: string, explanation: string): Translation =>
  prerequisite(label, explanation, instruction(label));

const changed = (label: string): Translation =>
  prerequisite(
    label,
    'The checks and the preview were made before that, and no longer count.',
    atRestore('Run the checks and generate the preview again'),
  );

/** Why a draft cannot be executed yet, and what to do next with it. */
export const restoreSafetyReasons = {
  already_submitted: informational('Restore has been submitted', 'A restore executes only once.'),
  missing_capability: prerequisite(
    'Not allowed to execute it',
    'Your membership does not let you execute this restore.',
    instruction('Ask a manager to execute it'),
  ),
  write_gate_blocked: prerequisite(
    'Writes are off',
    'Writes are off for this tenant until a manager turns them on.',
    instruction('Have a manager turn writes on'),
  ),
  risk_blocker: misconfigured(
    'A check blocks the restore',
    'It cannot be executed while one of its items is blocked.',
    atRestore('Mend or leave out the blocked items'),
  ),
  checks_not_current: prerequisite(
    'Checks are not current',
    'This restore has no current checks.',
    atRestore('Run the checks'),
  ),
  preview_not_current: prerequisite(
    'Preview is not current',
    'This restore has no current preview.',
    atRestore('Generate the preview'),
  ),

  scope_mismatch: changed('Scope has changed'),
  scope_edited: changed('Scope was changed and changed back'),
  backup_set_changed: changed('Another backup was chosen'),
  mapping_changed: changed('Group mapping has changed'),
  options_changed: changed('Options have changed'),
  connection_changed: changed('Tenant is connected to another directory'),

  ask_manager: action(
    'Ask a manager to execute it',
    'Your membership does not let you execute this restore.',
  ),
  enable_writes: action(
    'Turn on writes for this tenant',
    'Writes are off for this tenant until a manager turns them on.',
  ),
  repair_connection: action(
    "Repair the tenant's connection",
    'The tenant has no working connection to Microsoft.',
  ),
  adjust_scope: action(
    'Mend or leave out the blocked items',
    'A check blocks this restore. Mend the cause, or leave out all blocked items at once. Then run the checks again.',
  ),
  rerun_checks: action('Run the checks', 'This restore has no current checks.'),
  regenerate_preview: action('Generate the preview', 'This restore has no current preview.'),
  review_warnings: action(
    'Review the warnings',
    'Nothing blocks this restore, but the checks found something to weigh.',
  ),
  execute: action(
    'Execute the restore',
    'The checks and the preview are current, and found nothing.',
  ),
  review_result: action(
    'Review the result',
    'This restore has been submitted, and executes only once.',
  ),
};
