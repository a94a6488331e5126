import { openTypes, signedIn, type FeatureModule } from '../core';
import { NextStepOption, ReasonResolutionEnvelope } from './reason.type';
import { ReasonRegistryResolver } from './registry.resolver';
import { NextStepTemplate, ReasonTranslationEntry } from './translation-entry.type';

export {
  NextStepKind,
  NextStepOption,
  ReasonActionability,
  ReasonDomain,
  ReasonResolutionEnvelope,
} from './reason.type';
export { stepsOf, translationOf, type ReasonCode } from './registry';
export { offerStep, resolveReason, type ReasonPlace } from './resolve-reason';
export { instruction, link, type StepTemplate } from './translation';

export const reasonsModule: FeatureModule = {
  resolvers: [ReasonRegistryResolver],
  permissions: [
    { Query: { reasonCodes: signedIn, reasonCode: signedIn } },
    openTypes(ReasonResolutionEnvelope, NextStepOption, ReasonTranslationEntry, NextStepTemplate),
  ],
};
