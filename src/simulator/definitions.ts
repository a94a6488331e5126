import { typed, type GraphObject } from './protocol';

/** Administrative template settings that every tenant has, under the same ids. */
export const BUILT_IN_DEFINITIONS = {
  noLockScreenCamera: {
    id: '5d1f7a52-0c3b-4e86-9a41-7b2e6c90d101',
    displayName: 'Prevent enabling lock screen camera',
    categoryPath: '\\Control Panel\\Personalization',
    classType: 'machine',
    policyType: 'admxBacked',
    presentations: [],
  },
  screenSaverTimeout: {
    id: '5d1f7a52-0c3b-4e86-9a41-7b2e6c90d102',
    displayName: 'Screen saver timeout',
    categoryPath: '\\Control Panel\\Personalization',
    classType: 'user',
    policyType: 'admxBacked',
    presentations: [
      {
        ...typed('groupPolicyPresentationDecimalTextBox'),
        id: '5d1f7a52-0c3b-4e86-9a41-7b2e6c90d201',
        label: 'Seconds:',
      },
    ],
  },
} satisfies Record<string, GraphObject>;

/** App categories that every tenant has, under the same ids. */
export const APP_CATEGORIES = {
  productivity: { id: 'ed899483-3019-425e-a470-28e901b9790e', displayName: 'Productivity' },
  business: { id: '2b73ae71-12c8-49be-b462-3dae769ccd9d', displayName: 'Business' },
} satisfies Record<string, GraphObject>;

/** One of the settings catalog templates that every tenant has. */
export const FIREWALL_TEMPLATE = '19c8aa67-f286-4861-9aa0-f23541d31680_1';
