import { Arg, Query, Resolver } from 'type-graphql';
import { REGISTERED_REASONS, translationOf, type RegisteredReason } from './registry';
import {
  DiagnosticVisibility,
  NextStepPolicy,
  ReasonCodeFilter,
  ReasonTranslationEntry,
} from './translation-entry.type';

@Resolver()
export class ReasonRegistryResolver {
  @Query(() => [ReasonTranslationEntry], { description: 'The known reason codes, by code.' })
  reasonCodes(
    @Arg('filter', () => ReasonCodeFilter, { nullable: true, description: 'Which to list.' })
    filter?: ReasonCodeFilter | null,
  ): ReasonTranslationEntry[] {
    const { domains, actionabilities } = filter ?? {};
    return REGISTERED_REASONS.filter(
      (reason) => !domains?.length || domains.includes(reason.domain),
    )
      .filter(
        (reason) => !actionabilities?.length || actionabilities.includes(reason.actionability),
      )
      .sort((a, b) => (a.code < b.code ? -1 : 1))
      .map(entryOf);
  }

  @Query(() => ReasonTranslationEntry, {
    description: 'What one code means. An unknown code gets a general, cautious answer.',
  })
  reasonCode(
    @Arg('code', () => String, { description: 'The snake_case code.' }) code: string,
  ): ReasonTranslationEntry {
    return entryOf(translationOf(code));
  }
}

function entryOf(reason: RegisteredReason): ReasonTranslationEntry {
  const isFallback = reason.familyKey === null;
  return {
    internalCode: reason.code,
    artifactKey: reason.familyKey,
    domain: reason.domain,
    operatorLabel: reason.label,
    shortExplanation: reason.explanation,
    actionability: reason.actionability,
    diagnosticVisibility: isFallback
      ? DiagnosticVisibility.ALWAYS_AVAILABLE
      : DiagnosticVisibility.SECONDARY_ONLY,
    nextStepPolicy: reason.steps.length > 0 ? NextStepPolicy.REQUIRED : NextStepPolicy.NONE,
    nextSteps: reason.steps.map((step) => ({ ...step, destinationKind: step.destination ?? null })),
    isFallback,
  };
}
