import { lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { SECOND } from '../../../platform/clock';
import { mayConnect } from './address-rule';

const TIMEOUT = 10 * SECOND;

export interface Letter {
  body: string;
  headers: Record<string, string>;
}

/** An HTTP status, or why there is none. Never a body or an error's text: both can hold the URL. */
export type Answer = number | 'refused' | 'unreachable';

class AddressRefused extends Error {}

/** Posts once. Redirects are not followed, and the response's body is not read. */
export function post(url: URL, letter: Letter, allowed: readonly string[]): Promise<Answer> {
  const permits = (address: string): boolean => mayConnect(address, url.protocol, allowed);
  // Node connects to an IP literal without a lookup.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) && !permits(host)) return Promise.resolve('refused');

  return new Promise((resolve) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'user-agent': 'TenantAtlas',
        ...letter.headers,
      },
      agent: false,
      lookup: lookupAmong(permits),
      signal: AbortSignal.timeout(TIMEOUT),
    });
    request.on('response', (response) => {
      resolve(response.statusCode ?? 'unreachable');
      response.destroy();
    });
    request.on('error', (error) => {
      resolve(error instanceof AddressRefused ? 'refused' : 'unreachable');
    });
    // A receiver that switches protocols ends the request with neither event.
    request.on('close', () => resolve('unreachable'));
    request.end(letter.body);
  });
}

/** The socket gets the very addresses that were checked, so a name cannot change in between. */
function lookupAmong(permits: (address: string) => boolean): LookupFunction {
  return (hostname, options, done) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const permitted = found.filter(({ address }) => permits(address));
      const [first] = permitted;
      if (!first) return done(new AddressRefused(), []);
      return options.all ? done(null, permitted) : done(null, first.address, first.family);
    });
  };
}
