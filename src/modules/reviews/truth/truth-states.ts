import { defineEnum } from '../../core';

export enum ArtifactFamily {
  BASELINE_SNAPSHOT = 'BASELINE_SNAPSHOT',
  EVIDENCE_SNAPSHOT = 'EVIDENCE_SNAPSHOT',
  TENANT_REVIEW = 'TENANT_REVIEW',
  REVIEW_PACK = 'REVIEW_PACK',
}

defineEnum(ArtifactFamily, 'ArtifactFamily', 'A kind of record that governance runs produce.', {
  BASELINE_SNAPSHOT: 'A `BaselineSnapshot`.',
  EVIDENCE_SNAPSHOT: 'An `EvidenceSnapshot`.',
  TENANT_REVIEW: 'A `TenantReview`.',
  REVIEW_PACK: 'A `ReviewPack`.',
});

export enum ArtifactExistence {
  NOT_CREATED = 'NOT_CREATED',
  CREATED = 'CREATED',
  HISTORICAL_ONLY = 'HISTORICAL_ONLY',
  CREATED_BUT_NOT_USABLE = 'CREATED_BUT_NOT_USABLE',
}

defineEnum(ArtifactExistence, 'ArtifactExistence', 'Whether there is an artifact to use.', {
  NOT_CREATED: 'The run has made none.',
  CREATED: 'It exists and is in use.',
  HISTORICAL_ONLY: 'Another has taken its place.',
  CREATED_BUT_NOT_USABLE: 'Its record exists, but it can no longer be opened.',
});

export enum ArtifactContentState {
  TRUSTED = 'TRUSTED',
  PARTIAL = 'PARTIAL',
  MISSING_INPUT = 'MISSING_INPUT',
  EMPTY = 'EMPTY',
}

defineEnum(ArtifactContentState, 'ArtifactContentState', 'How whole an artifact is, age aside.', {
  TRUSTED: 'Every part was read in full. What the parts say need not be good.',
  PARTIAL: 'Every part is there, but some were read only in part.',
  MISSING_INPUT: 'There was no evidence at all for some part.',
  EMPTY: 'There is no content.',
});

export enum ArtifactFreshness {
  CURRENT = 'CURRENT',
  STALE = 'STALE',
  UNKNOWN = 'UNKNOWN',
}

defineEnum(ArtifactFreshness, 'ArtifactFreshness', 'Whether an artifact speaks for the present.', {
  CURRENT: 'None of it is out of date.',
  STALE: 'Some of it is out of date, or it has been replaced.',
  UNKNOWN: 'There is nothing to judge.',
});

export enum PublicationReadiness {
  INTERNAL_ONLY = 'INTERNAL_ONLY',
  PUBLISHABLE = 'PUBLISHABLE',
  PUBLISHED = 'PUBLISHED',
  BLOCKED = 'BLOCKED',
}

defineEnum(PublicationReadiness, 'PublicationReadiness', 'Whether it may go to the customer.', {
  INTERNAL_ONLY: 'No: evidence is missing or stale, or it is the pack of a draft.',
  PUBLISHABLE: 'Once a manager has published it.',
  PUBLISHED: 'Yes. `freshnessState` says whether it has aged since.',
  BLOCKED: 'No: it is superseded or expired, or was never made.',
});

export enum ArtifactSupport {
  NORMAL = 'NORMAL',
  LIMITED = 'LIMITED',
}

defineEnum(ArtifactSupport, 'ArtifactSupport', 'Whether its source could show everything.', {
  NORMAL: 'No limit of the source is known.',
  LIMITED: 'It rests on an imported export, or on policies of which only the name is known.',
});

export enum ArtifactActionability {
  NONE = 'NONE',
  OPTIONAL = 'OPTIONAL',
  REQUIRED = 'REQUIRED',
}

defineEnum(ArtifactActionability, 'ArtifactActionability', 'Whether someone has to act.', {
  NONE: 'Nothing needs doing.',
  OPTIONAL: 'It can be used as it is, and there is a useful next step.',
  REQUIRED: 'It cannot serve its purpose until someone acts.',
});

export enum EvaluationResult {
  FULL_RESULT = 'FULL_RESULT',
  INCOMPLETE_RESULT = 'INCOMPLETE_RESULT',
  NO_RESULT = 'NO_RESULT',
}

defineEnum(EvaluationResult, 'EvaluationResult', 'How much of an answer there is.', {
  FULL_RESULT: 'Everything in scope was evaluated.',
  INCOMPLETE_RESULT: 'Some of it was not.',
  NO_RESULT: 'None of it was, or the result is gone.',
});

export enum TrustworthinessLevel {
  TRUSTWORTHY = 'TRUSTWORTHY',
  LIMITED_CONFIDENCE = 'LIMITED_CONFIDENCE',
  DIAGNOSTIC_ONLY = 'DIAGNOSTIC_ONLY',
  UNUSABLE = 'UNUSABLE',
}

defineEnum(TrustworthinessLevel, 'TrustworthinessLevel', 'How far a result can be relied on.', {
  TRUSTWORTHY: 'Decisions can rest on it.',
  LIMITED_CONFIDENCE: 'It holds as far as it goes, and has stated gaps.',
  DIAGNOSTIC_ONLY: 'It helps to see what is wrong. No decision should rest on it.',
  UNUSABLE: 'There is nothing to rely on.',
});

export enum NextActionCategory {
  NONE = 'NONE',
  CONTINUE = 'CONTINUE',
  RETRY_LATER = 'RETRY_LATER',
  FIX_PREREQUISITE = 'FIX_PREREQUISITE',
  REVIEW_GAPS = 'REVIEW_GAPS',
}

defineEnum(NextActionCategory, 'NextActionCategory', 'The kind of the next step.', {
  NONE: 'Nothing needs doing.',
  CONTINUE: 'Nothing is wrong, and the work has a further step.',
  RETRY_LATER: 'The cause is likely to pass.',
  FIX_PREREQUISITE: 'Something has to be set up or refreshed first.',
  REVIEW_GAPS: 'Someone has to look at what was left out, and why.',
});
