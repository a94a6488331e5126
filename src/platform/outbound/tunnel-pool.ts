import { isIPv6 } from 'node:net';
import { Pool, type Dispatcher } from 'undici';
import type { Proxy } from './proxy-settings';

/** Its message names the setting and no part of its value, so it is safe to store and show. */
export class ProxyFailure extends Error {
  override readonly name = 'ProxyFailure';

  constructor({ setting }: Proxy, what: string) {
    super(`The proxy in ${setting} ${what}.`);
  }
}

/** What undici asks for tunnels. Its own errors do not tell the proxy's faults from the target's. */
export class TunnelPool extends Pool {
  constructor(
    private readonly proxy: Proxy,
    options: Pool.Options,
    /** Asked for in place of the target's name, which the proxy would resolve anew. */
    private readonly address?: string,
  ) {
    super(proxy.origin, options);
  }

  override async connect(
    options: Omit<Dispatcher.ConnectOptions, 'origin'>,
  ): Promise<Dispatcher.ConnectData> {
    const path = this.address ? withHost(options.path, this.address) : options.path;
    const headers = { host: path, 'proxy-authorization': this.proxy.authorization };
    const tunnel = await super.connect({ ...options, path, headers }).catch((error: unknown) => {
      const { code, name } = error as NodeJS.ErrnoException;
      throw new ProxyFailure(this.proxy, `could not be reached or gave no answer: ${code ?? name}`);
    });
    if (tunnel.statusCode === 200) return tunnel;
    tunnel.socket.on('error', () => undefined).destroy();
    const what = tunnel.statusCode === 407 ? 'wants valid credentials' : 'opened no tunnel';
    throw new ProxyFailure(this.proxy, `${what}: HTTP ${tunnel.statusCode}`);
  }
}

function withHost(authority: string, address: string): string {
  const port = authority.slice(authority.lastIndexOf(':'));
  return isIPv6(address) ? `[${address}]${port}` : `${address}${port}`;
}
