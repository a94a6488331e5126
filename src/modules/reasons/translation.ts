import type { DestinationKind } from '../navigation';
import { NextStepKind, NextStepScope, ReasonActionability } from './reason.type';

export interface StepTemplate {
  /** An imperative that starts with a capital and has no full stop. */
  label: string;
  kind: NextStepKind;
  scope: NextStepScope;
  destination?: DestinationKind;
}

export interface Translation {
  label: string;
  explanation: string;
  actionability: ReasonActionability;
  steps: readonly StepTemplate[];
}

/** The first step is required, so no actionable reason can be written without one. */
type Actionable = (
  label: string,
  explanation: string,
  ...steps: [StepTemplate, ...StepTemplate[]]
) => Translation;

function actionable(actionability: ReasonActionability): Actionable {
  return (label, explanation, ...steps) => ({ label, explanation, actionability, steps });
}

export const transient = actionable(ReasonActionability.RETRYABLE_TRANSIENT);
export const misconfigured = actionable(ReasonActionability.PERMANENT_CONFIGURATION);
export const prerequisite = actionable(ReasonActionability.PREREQUISITE_MISSING);

export function informational(label: string, explanation: string): Translation {
  return {
    label,
    explanation: `${explanation} No action is needed.`,
    actionability: ReasonActionability.NON_ACTIONABLE,
    steps: [],
  };
}

export function link(
  label: string,
  destination: DestinationKind,
  scope = NextStepScope.TENANT,
): StepTemplate {
  return { label, kind: NextStepKind.LINK, scope, destination };
}

export function instruction(label: string): StepTemplate {
  return { label, kind: NextStepKind.INSTRUCTION, scope: NextStepScope.NONE };
}

export function diagnostic(label: string): StepTemplate {
  return { label, kind: NextStepKind.DIAGNOSTIC_ONLY, scope: NextStepScope.SYSTEM };
}
