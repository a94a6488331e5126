import { DestinationKind } from '../navigation';
import { ReasonDomain } from './reason.type';
import { diagnostic, instruction, link, misconfigured } from './translation';
import type { StepTemplate, Translation } from './translation';

type Fallback = Translation & { domain: ReasonDomain };

function fallback(domain: ReasonDomain, label: string, step: StepTemplate): Fallback {
  const explanation =
    'This version of TenantAtlas cannot explain the reason, so treat the result as unreliable.';
  const support = diagnostic('Quote the reason code when asking for help');
  return { ...misconfigured(label, explanation, step, support), domain };
}

const PROVIDER = fallback(
  ReasonDomain.PROVIDER,
  'Unrecognised problem at Microsoft',
  link('Verify the connection', DestinationKind.TENANT_CONNECTION),
);

// Trying again blindly is poor advice for work that writes to a tenant.
const RESTORE = fallback(
  ReasonDomain.RESTORE,
  'Unrecognised problem in a restore',
  link('Check what the restore changed', DestinationKind.RESTORE_RUNS),
);

const GENERAL = fallback(
  ReasonDomain.UNKNOWN,
  'Unrecognised problem',
  instruction('Review the details, then try again'),
);

/**
 * For a stored code that this version does not know, such as one written by a newer version. There
 * are three fixed answers: none is made from the code's own text, and none says that all is well.
 */
export function fallbackFor(code: string): Fallback {
  if (code.startsWith('provider_')) return PROVIDER;
  return code.startsWith('restore_') ? RESTORE : GENERAL;
}
