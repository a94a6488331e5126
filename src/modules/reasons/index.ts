import { openTypes, type FeatureModule } from '../core';
import { NextStepOption, ReasonResolutionEnvelope } from './reason.type';

export { NextStepOption, ReasonActionability, ReasonResolutionEnvelope } from './reason.type';
export { translationOf, type ReasonCode } from './registry';
export { resolveReason } from './resolve-reason';

export const reasonsModule: FeatureModule = {
  permissions: [openTypes(ReasonResolutionEnvelope, NextStepOption)],
};
