import { objectsOf, typeOf, type GraphObject } from '../../protocol';
import type { SimulatedTenant } from '../../tenant';
import { AUTOPILOT_ASSIGNMENTS, includeInstead, TERMS_ASSIGNMENTS } from '../assignments';
import { demand, demandParameters } from '../refusal';
import type { Change, WriteRules } from '../rules';

/** The other configurations that this one is ranked against. */
function rivalsOf(draft: GraphObject, tenant: SimulatedTenant): GraphObject[] {
  return [...tenant.objects('deviceEnrollmentConfigurations').values()].filter(
    (other) => other.id !== draft.id && typeOf(other) === typeOf(draft),
  );
}

/** Only a place that is taken can be had. Those that it passes each move one place. */
const setPriority: Change = (draft, body, tenant) => {
  const { priority: to } = body;
  demand(typeof to === 'number' && Number.isInteger(to) && to > 0, "'priority' must be 1 or more.");
  const from = Number(draft.priority);
  const rivals = rivalsOf(draft, tenant);
  const isTaken = [draft, ...rivals].some(({ priority }) => priority === to);
  demand(isTaken, `No configuration has the priority ${to} to give up.`);
  for (const rival of rivals) {
    const place = Number(rival.priority);
    if (place >= Math.min(from, to) && place <= Math.max(from, to)) {
      rival.priority = place + Math.sign(from - to);
    }
  }
  draft.priority = to;
};

export const ENROLLMENT_RULES: Record<string, WriteRules> = {
  windowsAutopilotDeploymentProfiles: {
    abstract: true,
    readOnly: ['language', 'enableWhiteGlove', 'extractHardwareHash', 'outOfBoxExperienceSettings'],
    fixed: ['deviceType', 'managementServiceAppId'],
    onSave(draft) {
      if ('locale' in draft) draft.language = draft.locale;
    },
    onDelete: ({ assignments }) =>
      demand(objectsOf(assignments).length === 0, 'An assigned profile cannot be deleted.'),
    assign: false,
    actions: { assign: (_draft, body) => demandParameters(body, ['deviceIds']) },
    children: { assignments: AUTOPILOT_ASSIGNMENTS },
  },
  deviceEnrollmentConfigurations: {
    abstract: true,
    readOnly: ['priority'],
    builtIn: { is: ({ priority }) => priority === 0, patchable: true },
    delegatedOnly: (object) => /PlatformRestriction|WindowsHelloForBusiness/.test(typeOf(object)),
    onCreate(draft, _body, tenant) {
      const taken = rivalsOf(draft, tenant)
        .filter(({ id }) => tenant.newcomers.ageOf(id, tenant.elapsed()) >= tenant.rankingMs)
        .map(({ priority }) => Number(priority ?? 0));
      draft.priority = Math.max(0, ...taken) + 1;
    },
    assign: { key: 'enrollmentConfigurationAssignments', accept: includeInstead },
    actions: { setPriority },
  },
  termsAndConditions: {
    required: ['displayName', 'version'],
    writable: ['version'],
    assign: false,
    children: { assignments: TERMS_ASSIGNMENTS },
  },
};
