import { lowerFirst } from '../../platform/wording';
import { buildDestination, isReachableFrom, type Place, type Viewpoint } from '../navigation';
import { NextStepKind, ReasonActionability } from './reason.type';
import type { NextStepOption, ReasonResolutionEnvelope } from './reason.type';
import { translationOf } from './registry';
import type { StepTemplate } from './translation';

/** Where a reason arose. */
export interface ReasonPlace extends Place {
  /** The Graph permissions that are known to be missing there. */
  missingPermissions?: readonly string[] | null;
}

/** Translates a code for one viewer at one place. Every surface gets its reasons from here. */
export function resolveReason(
  viewpoint: Viewpoint,
  code: string,
  place: ReasonPlace,
): ReasonResolutionEnvelope {
  const { label, explanation, actionability, steps, domain, familyKey } = translationOf(
    code,
    place.missingPermissions,
  );
  return {
    internalCode: code,
    domain,
    isFallback: familyKey === null,
    operatorLabel: label,
    shortExplanation: explanation,
    actionability,
    nextSteps: steps.map((step) => offerStep(viewpoint, step, place)),
    showNoActionNeeded: actionability === ReasonActionability.NON_ACTIONABLE,
    diagnosticCodeLabel: `Reason code: ${code}`,
  };
}

/** A link that the viewer may not follow becomes advice on whom to ask. */
export function offerStep(viewpoint: Viewpoint, step: StepTemplate, place: Place): NextStepOption {
  const { label, kind, scope } = step;
  const plain = { label, kind, scope, destination: null, authorizationRequired: false };
  if (!step.destination) return plain;
  if (!isReachableFrom(step.destination, place))
    return { ...plain, kind: NextStepKind.INSTRUCTION };

  const destination = buildDestination(viewpoint, { kind: step.destination, label, place });
  const isInScope =
    !place.tenantId || viewpoint.scope.coversTenant(place.workspaceId, place.tenantId);
  if (isInScope && !destination.disabled)
    return { ...plain, destination, authorizationRequired: true };

  return {
    ...plain,
    kind: NextStepKind.INSTRUCTION,
    label: `Ask a manager to ${lowerFirst(label)}`,
  };
}
