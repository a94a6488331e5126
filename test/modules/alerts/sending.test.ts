import { AlertEvent } from '../../../src/modules/alerts';
import { mayConnect } from '../../../src/modules/alerts/sending/address-rule';
import { judgeAttempt } from '../../../src/modules/alerts/sending/judge-attempt';
import { post } from '../../../src/modules/alerts/sending/post';
import { readSettings } from '../../../src/platform/settings';
import { Receiver } from '../../support/receiver';

describe('the address rule', () => {
  test.each([
    ...['127.0.0.1', '0.0.0.0', '10.1.2.3', '172.31.0.1', '192.168.0.1', '169.254.1.1'],
    ...['100.64.0.1', '224.0.0.1', '255.255.255.255', '::', '::1', 'fe80::1', 'fd00::1', 'fec0::1'],
    ...['::ffff:127.0.0.1', '::ffff:a01:203', '::7f00:1', '64:ff9b::a01:203', '2002:a01:203::'],
    'no address',
  ])('refuses %s', (address) => {
    expect(mayConnect(address, 'https:', [])).toBe(false);
  });

  test.each(['20.1.2.3', '172.32.0.1', '::ffff:20.1.2.3', '2a01:111::1'])(
    'accepts %s, over https only',
    (address) => {
      expect(mayConnect(address, 'https:', [])).toBe(true);
      expect(mayConnect(address, 'http:', ['10.0.0.0/8'])).toBe(false);
    },
  );

  test.each([
    ['10.1.2.3', true],
    ['::ffff:10.1.2.3', true],
    ['10.2.0.1', false],
    ['192.168.0.7', true],
    ['192.168.0.8', false],
    ['fd00::1', true],
    ['::1', false],
  ])("with the operator's exceptions, %s is %s", (address, expected) => {
    const { alertAllowedHosts } = readSettings({
      TENANTATLAS_ALERT_ALLOWED_HOSTS: '10.1.0.0/16, 192.168.0.7,fd00::/8',
    });
    expect(mayConnect(address, 'http:', alertAllowedHosts)).toBe(expected);
  });

  test.each(['intranet', '10.0.0.0/33'])('%s is no valid exception', (entry) => {
    expect(() => readSettings({ TENANTATLAS_ALERT_ALLOWED_HOSTS: entry })).toThrow(
      'TENANTATLAS_ALERT_ALLOWED_HOSTS must be a comma-separated list of IP addresses or CIDR ranges',
    );
  });
});

describe('posting', () => {
  const letter = { body: '{}', headers: {} };
  let receiver: Receiver;
  beforeEach(async () => (receiver = await Receiver.start()));
  afterEach(() => receiver.stop());

  test.each(['127.0.0.1', 'localhost', '[::ffff:127.0.0.1]', '2130706433'])(
    'makes no connection to loopback written as %s',
    async (host) => {
      expect(await post(new URL(`https://${host}:${receiver.port}`), letter, [])).toBe('refused');
      expect(receiver.connections).toBe(0);
    },
  );

  test('reaches a name that leads to an allowed address', async () => {
    const url = new URL(`http://localhost:${receiver.port}`);
    expect(await post(url, letter, ['127.0.0.1'])).toBe(200);
  });

  test('reports a failed handshake as unreachable', async () => {
    const url = new URL(`https://127.0.0.1:${receiver.port}`);
    expect(await post(url, letter, ['127.0.0.1'])).toBe('unreachable');
  });
});

test.each([
  [204, 1, 'DELIVERED', null],
  [429, 1, 'RETRYING', '2026-01-01T00:01:00.000Z'],
  ['unreachable', 6, 'RETRYING', '2026-01-01T12:00:00.000Z'],
  [503, 7, 'FAILED', null],
  [404, 1, 'FAILED', null],
  ['refused', 1, 'FAILED', null],
] as const)('%s at attempt %d is %s', (answer, attemptCount, status, next) => {
  const delivery = { attemptCount, event: AlertEvent.RUN_FAILED };
  expect(judgeAttempt(delivery, answer, new Date('2026-01-01'))).toMatchObject({
    status,
    nextAttemptAt: next && new Date(next),
  });
});
