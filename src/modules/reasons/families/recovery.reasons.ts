import { DestinationKind } from '../../navigation';
import {
  informational,
  instruction,
  link,
  misconfigured,
  prerequisite,
  type StepTemplate,
} from '../translation';

const restores = (label: string): StepTemplate => link(label, DestinationKind.RESTORE_RUNS);

const restoreAgain = [
  restores('Mend the cause, then restore the same policies again'),
  instruction('If they are no longer wanted, restore another policy that has changed'),
] as const;

/** The reasons of recovery evidence. */
export const recoveryReasons = {
  no_history: prerequisite(
    'Recovery is unvalidated',
    'No restore has written to this tenant, so nothing shows that one would work.',
    restores('Restore a policy that has changed since its backup'),
    instruction('Or turn writes off until they are needed'),
  ),
  failed: misconfigured(
    'Latest restore failed',
    'It finished none of its writes.',
    ...restoreAgain,
  ),
  partial: misconfigured(
    'Latest restore was partial',
    'Some of its policies or assignments are not in place.',
    ...restoreAgain,
  ),
  completed_with_follow_up: misconfigured(
    'Latest restore needs follow-up',
    'It ran to its end, but left something for a person to do or look at.',
    restores('Do what it left open, then restore the same policies again to confirm it'),
    instruction('If its backup was incomplete, restore the whole of a complete one'),
  ),
  no_recent_issues_visible: informational(
    'No recent restore issues are visible',
    'The latest restore left nothing open, which does not prove that the tenant is recovered.',
  ),
  run_completed_not_recovery_proven: informational(
    'A finished restore proves no recovery',
    'It shows what was written, not that devices have received it.',
  ),
};
