/** Attack surface reduction rules, which custom profiles and scripts name by id. */
const ATTACK_SURFACE_RULES = [
  '01443614-cd74-433a-b99e-2ecdc07bfc25',
  '26190899-1602-49e8-8b27-eb1d0a1ce869',
  '33ddedf1-c6e0-47cb-833e-de6133960387',
  '3b576869-a4ec-4529-8536-b80a7769e899',
  '56a863a9-875e-4185-98a7-b882c64b5ce5',
  '5beb7efe-fd9a-4556-801d-275e5ffc04cc',
  '75668c1f-73b5-4cf0-bb93-3ecf5cb7cc84',
  '7674ba52-37eb-4a4f-a9a1-f0f9a1619a2c',
  '92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b',
  '9e6c4e1f-7d60-472f-ba1a-a39ef669e4b2',
  'a8f5898e-1dc8-49a9-9878-85004b8a61e6',
  'b2b3f03d-6a65-4f7b-a9c7-1c7ef74a9ba4',
  'be9ba2d9-53ea-4cdc-84e5-9b1eeee46550',
  'c0033c00-d16d-4114-a5a0-dc9b3a7d2ceb',
  'c1db55ab-c21a-4637-bb3f-a12568109d35',
  'd1e49aac-8f56-4280-b9ba-993a6d77406c',
  'd3e037e1-3eb8-44c8-a917-57927947596d',
  'd4f940ab-401b-4efc-aadc-ad5f3c50688a',
  'e6db77e5-3df2-4cf1-b95a-636979351e5b',
];

const POWER_SCHEMES = [
  '381b4222-f694-41f0-9685-ff5bb260df2e',
  '8c5e7fda-e8bf-4a96-9a85-a6e23a8c635c',
  'a1841308-3541-4fab-bc81-f71556f20b4a',
];

/** The update channels of Microsoft AutoUpdate for macOS. */
const UPDATE_CHANNELS = [
  '1ac37578-5a24-40fb-892e-b89d85b6dfaa',
  '4b2d7701-0a4f-49c8-b4cb-0c2d4043f51f',
  'c1297a47-86c4-4c1f-97fa-950631f94777',
];

/** Microsoft's apps that Conditional Access often names: Intune enrollment, Azure, My Apps. */
const APPS = [
  'd4ebce55-015a-49b5-a083-c84d1797ae8c',
  '797f4846-ba00-4fd7-ba43-dac1f8f63013',
  '2793995e-0a7d-40d7-bd35-6968ba142197',
];

const LISTED = new Set([...ATTACK_SURFACE_RULES, ...POWER_SCHEMES, ...UPDATE_CHANNELS, ...APPS]);

/** Entra and Intune issue random ids. These were made up by hand, or from the time of day. */
const NOT_RANDOM =
  /^0{4}[\da-f]{4}-0000-(0000-[0c]|0ff1-c)|^[\da-f]{8}-[\da-f]{4}-11[c-f][\da-f]-[89ab]/;

/** Whether a GUID, in lower case, means the same in every tenant. */
export function isMicrosoftConstant(guid: string): boolean {
  return NOT_RANDOM.test(guid) || LISTED.has(guid);
}
