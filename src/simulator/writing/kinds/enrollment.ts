import { objectsOf, typeOf, type GraphObject } from '../../protocol';
import type { SimulatedTenant } from '../../tenant';
import { AUTOPILOT_ASSIGNMENTS, SINGLE_ASSIGNMENTS } from '../assignments';
import { demand, demandParameters } from '../refusal';
import type { Change, WriteRules } from '../rules';

/** The other configurations that this one is ranked against. */
function rivalsOf(draft: GraphObject, tenant: SimulatedTenant): GraphObject[] {
  return [...tenant.objects('deviceEnrollmentConfigurations').values()].filter(
    (other) => other.id !== draft.id && typeOf(other) === typeOf(draft),
  );
}

/** Those that it passes each move one place. */
const setPriority: Change = (draft, body, tenant) => {
  const { priority: to } = body;
  demand(typeof to === 'number' && Number.isInteger(to) && to > 0, "'priority' must be 1 or more.");
  const from = Number(draft.priority);
  for (const rival of rivalsOf(draft, tenant)) {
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
    delegatedOnly: (object) => typeOf(object).startsWith('deviceEnrollmentPlatformRestriction'),
    onCreate(draft, _body, tenant) {
      const taken = rivalsOf(draft, tenant).map(({ priority }) => Number(priority ?? 0));
      draft.priority = Math.max(0, ...taken) + 1;
    },
    assign: { key: 'enrollmentConfigurationAssignments' },
    actions: { setPriority },
  },
  termsAndConditions: {
    required: ['displayName', 'version'],
    writable: ['version'],
    assign: false,
    children: { assignments: SINGLE_ASSIGNMENTS },
  },
};
