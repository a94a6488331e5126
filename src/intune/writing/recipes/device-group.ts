import { isObject, objectsBelow, objectsIn, textOf } from '../../json';
import type { ActionLink } from '../action-link';
import { post } from '../recipe';

/** The group that devices join as they enroll. Graph has been seen to fail an app's changes to it. */
export const DEVICE_GROUP: ActionLink = {
  property: 'enrollmentTimeDeviceGroup',
  label: 'device group',
  appliesTo: ({ templateReference }) =>
    isObject(templateReference) && templateReference.templateFamily === 'enrollmentConfiguration',
  isNeededBy: ({ settings }) =>
    objectsBelow(settings).some(({ settingDefinitionId }) =>
      textOf(settingDefinitionId)?.startsWith('enrollment_autopilot_dpp_'),
    ),
  // The reference says POST, but the service answers only GET.
  readPath: 'retrieveEnrollmentTimeDeviceMembershipTarget',
  idIn: (answer) => {
    const result = isObject(answer.value) ? answer.value : answer;
    const statuses = result.enrollmentTimeDeviceMembershipTargetValidationStatuses;
    return statuses === undefined ? undefined : textOf(objectsIn(statuses)[0]?.targetId);
  },
  link: (targetId) => ({
    ...post('setEnrollmentTimeDeviceMembershipTarget', {
      enrollmentTimeDeviceMembershipTargets: [{ targetType: 'staticSecurityGroup', targetId }],
    }),
    bestEffort: true,
  }),
  unlink: { method: 'DELETE', path: 'clearEnrollmentTimeDeviceMembershipTarget', bestEffort: true },
};
