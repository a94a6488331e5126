import { isIP, isIPv4, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { Agent, EnvHttpProxyAgent, Pool, type Dispatcher } from 'undici';
import { SECOND } from '../clock';
import { bareHost, isWithin } from './addresses';
import type { ProxySettings } from './proxy-settings';
import { TunnelPool } from './tunnel-pool';

export interface DispatcherOptions {
  /** For each step of connecting, during which undici does not heed a request's signal. */
  timeoutMs: number;
  maxResponseSize?: number;
  /** The only addresses to connect to, with or without a proxy. No name is then resolved. */
  addresses?: [string, ...string[]];
}

const MAX_CONNECT_MS = 10 * SECOND;
const LOOPBACK = ['127.0.0.0/8', '::1'];

/** The way out for every HTTP call: through the operator's proxy where one applies. */
export function createDispatcher(settings: ProxySettings, options: DispatcherOptions): Dispatcher {
  return new Agent({ factory: (origin) => routeTo(new URL(origin), settings, options) });
}

function routeTo(url: URL, settings: ProxySettings, options: DispatcherOptions): Dispatcher {
  const { timeoutMs, maxResponseSize, addresses } = options;
  const timeout = Math.min(timeoutMs, MAX_CONNECT_MS);
  const connect = { timeout, lookup: addresses && lookupAmong(addresses) };
  const proxy = url.protocol === 'https:' ? settings.https : settings.http;
  const remote = (addresses ?? [bareHost(url.hostname)]).filter(
    (host) => !isExempt(host, settings.noProxy),
  );
  if (!proxy || remote.length === 0) return new Pool(url.origin, { connect, maxResponseSize });

  // Whether the proxy has IPv6 cannot be seen from here.
  const address = addresses && (remote.find(isIPv4) ?? remote[0]);
  // All three are given, or undici would read the environment itself.
  return new EnvHttpProxyAgent({
    httpProxy: proxy.origin,
    httpsProxy: '',
    noProxy: settings.noProxy.includes('*') ? '*' : settings.noProxy.join(','),
    connect,
    maxResponseSize,
    proxyTls: { timeout },
    clientFactory: (_origin, given) =>
      new TunnelPool(proxy, { ...given, headersTimeout: timeoutMs }, address),
  });
}

/** What undici's reading of NO_PROXY lacks: loopback, and addresses by range. */
function isExempt(host: string, noProxy: string[]): boolean {
  if (!isIP(host)) return /(^|\.)localhost\.?$/.test(host);
  return [...LOOPBACK, ...noProxy].some((range) => isWithin(ipaddr.process(host), bareHost(range)));
}

function lookupAmong(addresses: [string, ...string[]]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  const [first] = addresses;
  // A socket expects its answer later, as from DNS.
  return (_hostname, { all }, done) =>
    setImmediate(() => (all ? done(null, found) : done(null, first, isIP(first))));
}
