import { unescape } from 'node:querystring';

export interface Proxy {
  /** The variable that named it, as it was spelled. */
  setting: string;
  /** Without credentials. */
  origin: string;
  authorization: string | undefined;
}

export interface ProxySettings {
  http?: Proxy;
  https?: Proxy;
  noProxy: string[];
  /** Variables that name a SOCKS proxy. Other programs may need them, so they stop nothing. */
  ignored: string[];
}

export const NO_PROXIES: ProxySettings = { noProxy: [], ignored: [] };

const SOCKS = /^socks\w*:\/\//i;

/** Lower case wins, and https falls back on the proxy for http, as in undici. */
export function readProxySettings(variables: Record<string, string | undefined>): ProxySettings {
  const firstOf = (...names: string[]): Variable | undefined =>
    names.map((name) => ({ name, text: variables[name]?.trim() ?? '' })).find(({ text }) => text);
  const http = firstOf('http_proxy', 'HTTP_PROXY');
  const https = firstOf('https_proxy', 'HTTPS_PROXY');
  return {
    http: proxyIn(http),
    https: proxyIn(https ?? http),
    noProxy: firstOf('no_proxy', 'NO_PROXY')?.text.split(/[,\s]+/) ?? [],
    ignored: [http, https].flatMap((given) => (given && SOCKS.test(given.text) ? given.name : [])),
  };
}

interface Variable {
  name: string;
  text: string;
}

function proxyIn(variable: Variable | undefined): Proxy | undefined {
  if (!variable || SOCKS.test(variable.text)) return undefined;
  const { name, text } = variable;
  const full = text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  // A "/", "?" or "#" in a password ends the host early, and shows as a path, query or fragment.
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname + url.search + url.hash !== '/') {
    throw new Error(
      `${name} must be an http or https URL with no path, and any credentials percent-encoded.`,
    );
  }
  return { setting: name, origin: url.origin, authorization: authorizationOf(url) };
}

/** undici would throw on a "%" that starts no escape, and send nothing without a password. */
function authorizationOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`;
}
