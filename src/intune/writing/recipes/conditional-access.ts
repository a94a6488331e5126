import {
  isObject,
  objectsIn,
  omit,
  pick,
  textOf,
  type JsonObject,
  type JsonValue,
} from '../../json';
import { odataTypeOf, withoutAnnotations } from '../../odata';
import { deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteRecipe } from '../recipe';

const REPORT_ONLY = 'enabledForReportingButNotEnforced';
const RESILIENCE = 'disableResilienceDefaults';
const COMBINATIONS = 'combinationConfigurations';

export const conditionalAccessRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.ConditionalAccess,
  fit: (payload, { live }) => ({ payload: withDefaultResilience(payload, live), misfits: [] }),
  shape: (body, { live }) => {
    const state = safeStateOf(body, live);
    // An update that names no state leaves it be, however stale the reading of it was.
    const isLeftBe = live && state === live.state && state !== body.state;
    const shaped = {
      ...withBareStrength(withDefaultResilience(body, live)),
      state: isLeftBe || state === 'enabled' ? undefined : state,
    };
    const controls = live && pick(live, ['conditions', 'grantControls', 'sessionControls']);
    return controls ? withPartsCleared(shaped, withBareStrength(controls)) : shaped;
  },
};

/** Enforcing a policy can lock everyone out, so that step is always an administrator's. */
export function safeStateOf(wanted: JsonObject, live: JsonObject | null): JsonValue {
  const isOff = wanted.state === 'disabled' || wanted.state === REPORT_ONLY;
  const forNew = wanted.state === 'enabled' ? REPORT_ONLY : 'disabled';
  const state = (isOff ? wanted.state : live?.state) ?? forNew;
  const isSoAlready = live?.state === REPORT_ONLY && evaluatesContinuously(live);
  return state === REPORT_ONLY && evaluatesContinuously(wanted) && !isSoAlready
    ? 'disabled'
    : state;
}

/** Such a policy has no report-only mode. */
function evaluatesContinuously({ sessionControls }: JsonObject): boolean {
  const control = isObject(sessionControls) && sessionControls.continuousAccessEvaluation;
  return isObject(control) && textOf(control.mode) !== null;
}

/** False and null mean the same here, and only null is known to be taken. */
function withDefaultResilience(policy: JsonObject, live: JsonObject | null): JsonObject {
  const { sessionControls } = policy;
  if (!isObject(sessionControls) || sessionControls[RESILIENCE] !== false) return policy;
  if (isObject(live?.sessionControls) && live.sessionControls[RESILIENCE] === false) return policy;
  const controls = { ...sessionControls, [RESILIENCE]: null };
  const isEmpty = Object.entries(controls).every(
    ([key, value]) => value === null || key.includes('@'),
  );
  return { ...policy, sessionControls: isEmpty ? null : controls };
}

function withBareStrength(body: JsonObject): JsonObject {
  const { grantControls } = body;
  if (!isObject(grantControls) || !isObject(grantControls.authenticationStrength)) return body;
  const authenticationStrength = pick(grantControls.authenticationStrength, ['id']);
  return { ...body, grantControls: { ...grantControls, authenticationStrength } };
}

/** A condition or control that was added since stays unless it is sent as null. */
function withPartsCleared(body: JsonObject, live: JsonObject): JsonObject {
  const cleared = { ...body };
  for (const [key, present] of Object.entries(live)) {
    const wanted = body[key];
    if (isObject(present))
      cleared[key] = isObject(wanted) ? withPartsCleared(wanted, present) : null;
  }
  return cleared;
}

export const namedLocationRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Definitions,
  slowToAppear: true,
  beforeRemoval: (live) => {
    if (live.isTrusted !== true) return [];
    const body = { ...pick(live, ['@odata.type', 'displayName', 'ipRanges']), isTrusted: false };
    return [{ method: 'PATCH', path: '', body }];
  },
  manualReason: (payload) =>
    odataTypeOf(payload) === 'compliantNetworkNamedLocation'
      ? 'Entra creates this location when Global Secure Access signalling is switched on.'
      : null,
};

export function isBuiltInStrength({ policyType }: JsonObject): boolean {
  return policyType === 'builtIn';
}

export const strengthRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Definitions,
  readOnly: ['policyType'],
  fixed: ['allowedCombinations', COMBINATIONS],
  shape: (body) =>
    body[COMBINATIONS] ? { ...body, [COMBINATIONS]: entriesOf(body[COMBINATIONS]) } : body,
  followUps: (payload, { live }) => {
    if (!live) return [];
    const { added, removed } = reconcile(
      entriesOf(payload[COMBINATIONS]),
      objectsIn(live[COMBINATIONS]),
      (entry) => JSON.stringify(omit(withoutAnnotations(entry), ['id'])),
    );
    return [
      ...removed.map((entry) => deletion(entryPath(COMBINATIONS, entry))),
      {
        ...post('updateAllowedCombinations', pick(payload, ['allowedCombinations'])),
        collection: 'policies/authenticationStrengthPolicies',
      },
      ...added.map((entry) => ({ ...post(COMBINATIONS, entry), once: true })),
    ];
  },
  manualReason: (strength) =>
    isBuiltInStrength(strength) ? 'This authentication strength is built into Entra.' : null,
};
