import { counted } from '../../../platform/wording';
import { Tone, type Badge, type Context } from '../../core';
import { OUTCOME_BADGES, STATUS_BADGES, type OperationRun } from '../../operations';
import { translationOf } from '../../reasons';
import type { TrustworthinessLevel } from '../../reviews';
import { tenants } from '../../tenants';
import { assessRun } from '../meaning/assess-run';
import { chooseNextStep } from '../meaning/choose-next-step';
import { factsOfRun } from '../run-facts.loader';
import { mainSectionsOf } from '../sections/main-sections';
import { technicalSectionsOf } from '../sections/technical-sections';
import { causeBannerOf, CONTEXT_MISMATCH, staleBannerOf } from './banners';
import type { OperationRunDetail, RunCountPresentation } from './detail.type';
import { headerOf } from './header';
import { pageStateOf } from './page-state';
import { supportingGroupsOf } from './supporting-groups';

const TRUST_BADGES: Record<TrustworthinessLevel, Badge> = {
  TRUSTWORTHY: { label: 'Trustworthy', tone: Tone.SUCCESS },
  LIMITED_CONFIDENCE: { label: 'Limited confidence', tone: Tone.WARNING },
  DIAGNOSTIC_ONLY: { label: 'For diagnosis only', tone: Tone.WARNING },
  UNUSABLE: { label: 'Unusable', tone: Tone.DANGER },
};

export async function describeRun(
  context: Context,
  run: OperationRun,
  selectedTenantId: string | null,
): Promise<OperationRunDetail> {
  // Ids alone are compared, so the banner does not tell whether the selected tenant exists.
  const isElsewhere =
    selectedTenantId !== null && tenants.localId(selectedTenantId) !== run.tenantId;
  const [facts, tenant] = await Promise.all([
    factsOfRun(context, run),
    tenants.load(context, run.tenantId),
  ]);
  const meaning = assessRun(facts);
  const pageState = pageStateOf(facts, meaning);
  const causeBanner = causeBannerOf(run, pageState);
  const banners = [
    isElsewhere ? CONTEXT_MISMATCH : null,
    causeBanner,
    staleBannerOf(run, pageState),
  ];
  const [cause] = meaning.causes;

  return {
    pageState,
    attentionBanners: banners.filter((banner) => banner !== null),
    header: headerOf(context, facts, tenant),
    decisionZone: {
      executionState: STATUS_BADGES[run.status],
      outcome: OUTCOME_BADGES[run.outcome],
      artifactTruth: facts.artifact?.truth ?? null,
      resultMeaning: meaning.headline,
      resultTrust: meaning.trust,
      trustBadge: meaning.trust && TRUST_BADGES[meaning.trust],
      tone: meaning.tone,
      primaryNextStep: chooseNextStep(context, facts, meaning),
      compactCounts: presentCounts(run),
      attentionNote:
        cause && !causeBanner ? translationOf(cause, run.missingPermissions).explanation : null,
    },
    supportingGroups: supportingGroupsOf(run, meaning, tenant, context.now),
    mainSections: await mainSectionsOf(context, facts, meaning),
    technicalSections: technicalSectionsOf(context, run, meaning.causes),
  };
}

function presentCounts({ counts, failureCount }: OperationRun): RunCountPresentation | null {
  if (counts.length === 0) return null;
  return {
    summaryLine: failureCount > 0 ? `${counted(failureCount, 'failure')} recorded` : null,
    primaryFacts: counts.filter(({ value }) => value > 0),
    diagnosticFacts: counts.filter(({ value }) => value === 0),
  };
}
