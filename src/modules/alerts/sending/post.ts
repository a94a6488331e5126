import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { request } from 'undici';
import { SECOND } from '../../../platform/clock';
import { bareHost } from '../../../platform/outbound/addresses';
import { createDispatcher } from '../../../platform/outbound/dispatcher';
import { NO_PROXIES, type ProxySettings } from '../../../platform/outbound/proxy-settings';
import { ProxyFailure } from '../../../platform/outbound/tunnel-pool';
import { mayConnect } from './address-rule';

const TIMEOUT = 10 * SECOND;

export interface Letter {
  body: string;
  headers: Record<string, string>;
}

/** An HTTP status, or why there is none. Never a body or undici's error: both can hold the URL. */
export type Answer = number | 'refused' | 'unreachable' | ProxyFailure;

/** Posts once. Redirects are not followed, and the response's body is not read. */
export async function post(
  url: URL,
  letter: Letter,
  allowed: readonly string[],
  proxies: ProxySettings = NO_PROXIES,
): Promise<Answer> {
  const signal = AbortSignal.timeout(TIMEOUT);
  const found = await addressesOf(url, signal);
  if (found.length === 0) return 'unreachable';
  const [first, ...others] = found.filter((address) => mayConnect(address, url.protocol, allowed));
  if (!first) return 'refused';

  // The socket or the proxy gets the very addresses that were checked, so a name cannot change.
  const addresses: [string, ...string[]] = [first, ...others];
  const dispatcher = createDispatcher(proxies, { timeoutMs: TIMEOUT, addresses });
  try {
    const response = await request(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'user-agent': 'TenantAtlas',
        ...letter.headers,
      },
      body: letter.body,
      signal,
      dispatcher,
    });
    return response.statusCode;
  } catch (error) {
    return error instanceof ProxyFailure ? error : 'unreachable';
  } finally {
    await dispatcher.destroy();
  }
}

/** Empty if the name is not found in time. An IP address stands for itself. */
function addressesOf(url: URL, signal: AbortSignal): Promise<string[]> {
  const found = lookup(bareHost(url.hostname), { all: true }).then(
    (entries) => entries.map(({ address }) => address),
    () => [],
  );
  return Promise.race([found, once(signal, 'abort').then(() => [])]);
}
