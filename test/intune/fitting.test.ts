import {
  findPolicyType,
  fitPayload,
  planCreation,
  planUpdate,
  safeStateOf,
} from '../../src/intune';
import { settledProperties, type JsonObject } from '../../src/intune';

const typeOf = (key: string) => findPolicyType(key)!;
const typed = (name: string) => ({ '@odata.type': `#microsoft.graph.${name}` });
const now = new Date('2026-06-15T12:00:00Z');
const urlOf = (path: string) => path;

describe('on 15 June, a feature update roll-out', () => {
  const type = typeOf('windowsFeatureUpdateProfiles');
  /** From `start` or `start end`, each as month and day. */
  const profile = (dates: string): JsonObject => {
    const [start, end = null] = dates.split(' ').map((day) => `2026-${day}T00:00:00Z`);
    const rolloutSettings = { offerStartDateTimeInUTC: start, offerEndDateTimeInUTC: end };
    return { rolloutSettings: dates === 'at once' ? null : rolloutSettings };
  };

  test.each<[string, string | null, string, 'as it was' | 'moved' | 'kept']>([
    ['at once', null, 'at once', 'as it was'],
    ['06-16', null, '06-16', 'as it was'],
    ['01-10', null, '06-16', 'moved'],
    ['06-18 06-28', null, '06-18 06-28', 'as it was'],
    ['06-17 06-27', null, '06-18 06-28', 'moved'],
    ['01-10 01-20', null, '06-18 06-28', 'moved'],
    ['01-10 01-20', '01-10 01-20', '01-10 01-20', 'as it was'],
    ['01-10 01-20', '06-14 06-24', '06-14 06-24', 'kept'],
    ['01-10 01-20', '03-01', '03-01', 'kept'],
    ['01-10', 'at once', 'at once', 'kept'],
    ['01-10 01-20', '12-01 12-11', '06-18 06-28', 'moved'],
    ['06-10 07-10', 'at once', '06-18 07-18', 'moved'],
  ])('of %s, where the tenant has %s, becomes %s (%s)', (wanted, live, expected, how) => {
    const context = { live: live === null ? null : profile(live), now };
    const { payload, misfits } = fitPayload(type, profile(wanted), context);

    expect(payload).toEqual(profile(expected));
    expect(misfits.map(({ kind }) => kind)).toEqual(how === 'as it was' ? [] : ['adapted']);
    expect(settledProperties(type, profile(wanted), context)).toEqual(
      how === 'kept' ? ['rolloutSettings'] : [],
    );
  });
});

test.each([
  ['2026-06-09', []],
  ['2026-01-13', ['doubtful']],
])('on 15 June, expediting the release of %s is %j', (day, kinds) => {
  const payload = { expeditedUpdateSettings: { qualityUpdateRelease: `${day}T00:00:00Z` } };
  const { misfits } = fitPayload(typeOf('windowsQualityUpdateProfiles'), payload, {
    live: null,
    now,
  });
  expect(misfits.map(({ kind }) => kind)).toEqual(kinds);
});

describe('Conditional Access', () => {
  const REPORT_ONLY = 'enabledForReportingButNotEnforced';
  const sessionControls = { continuousAccessEvaluation: { mode: 'strictLocation' } };

  test.each<[string, JsonObject | null, string]>([
    ['enabled', null, 'disabled'],
    [REPORT_ONLY, null, 'disabled'],
    ['enabled', { state: REPORT_ONLY }, 'disabled'],
    ['enabled', { state: 'enabled' }, 'enabled'],
    [REPORT_ONLY, { state: REPORT_ONLY, sessionControls }, REPORT_ONLY],
  ])('with continuous evaluation, %s over %j becomes %s', (state, live, expected) => {
    expect(safeStateOf({ state, sessionControls }, live)).toBe(expected);
  });

  test.each<[JsonObject, JsonObject | null]>([
    [{ disableResilienceDefaults: false, signInFrequency: null }, null],
    [
      { disableResilienceDefaults: false, signInFrequency: { value: 4 } },
      { disableResilienceDefaults: null, signInFrequency: { value: 4 } },
    ],
    [{ disableResilienceDefaults: true }, { disableResilienceDefaults: true }],
  ])('session controls %j are sent as %j', (held, sent) => {
    const { body } = planCreation(
      typeOf('conditionalAccessPolicies'),
      { sessionControls: held },
      urlOf,
    );
    expect(body.sessionControls).toEqual(sent);
  });
});

test.each<[string | null, string | null, boolean]>([
  [null, null, false],
  ['b2xk', 'b2xk', false],
  [null, 'b2xk', false],
  ['bmV3', 'b2xk', true],
])("Office's XML %s over %s is sent: %s", (wanted, present, isSent) => {
  const app = (officeConfigurationXml: string | null) => ({
    ...typed('officeSuiteApp'),
    officeConfigurationXml,
  });
  const [{ body }] = planUpdate(typeOf('mobileApps'), app(wanted), { live: app(present), urlOf });
  expect('officeConfigurationXml' in body!).toBe(isSent);
});
