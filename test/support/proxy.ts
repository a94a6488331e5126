import dns from 'node:dns/promises';
import { once } from 'node:events';
import { createServer } from 'node:http';
import net, { type AddressInfo } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import tls from 'node:tls';
import { generate } from 'selfsigned';

const LOOPBACK = '127.0.0.1';

async function listen(server: net.Server) {
  await once(server.listen(0, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

function join(socket: Duplex, port: number) {
  pipeline(socket, net.createConnection(port, LOOPBACK), socket, () => undefined);
}

/** A proxy that records what it is asked for. Whatever the host, a tunnel ends on loopback. */
export class TestProxy {
  tunnels: { target: string; host?: string; credentials: string }[] = [];
  answer: number | 'hang up' | 'silence' = 200;
  port!: number;

  private readonly sockets: Duplex[] = [];
  private readonly server = createServer().on('connect', ({ url, headers }, socket) => {
    const basic = headers['proxy-authorization']?.replace('Basic ', '') ?? '';
    const credentials = Buffer.from(basic, 'base64').toString();
    this.tunnels.push({ target: url!, host: headers.host, credentials });
    this.sockets.push(socket.on('error', () => undefined));
    if (this.answer === 'silence') return;
    if (this.answer === 'hang up') return void socket.destroy();
    socket.write(`HTTP/1.1 ${this.answer} Answer\r\n\r\n`);
    if (this.answer === 200) join(socket, Number(url!.split(':').at(-1)));
  });

  static async start() {
    const proxy = new TestProxy();
    proxy.port = await listen(proxy.server);
    return proxy;
  }

  get targets() {
    return [...new Set(this.tunnels.map(({ target }) => target))];
  }

  stop() {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }
}

/** Made-up hosts for this process. While it is open, whatever is dialled ends on loopback. */
export class TestNetwork {
  /** Each lookup of a name takes the next answer; the last one stays. */
  readonly names = new Map<string, string[][]>();
  /** What sockets were meant for, as `host:port`. */
  readonly dialled: string[] = [];

  private readonly servers: net.Server[] = [];
  private readonly spies: jest.SpyInstance[];
  private readonly keys;

  constructor(certifiedNames: string[]) {
    const altNames = [
      ...['localhost', ...certifiedNames].map((value) => ({ type: 2, value })),
      { type: 7, ip: LOOPBACK },
    ];
    const { cert, private: key } = generate([{ name: 'commonName', value: 'test' }], {
      keySize: 2048,
      algorithm: 'sha256',
      extensions: [{ name: 'subjectAltName', altNames }],
    });
    this.keys = { cert, key };

    const [plain, secure] = [net.connect, tls.connect];
    const connect = (options: net.TcpNetConnectOpts) => plain(this.confined(options));
    const connectTls = (options: tls.ConnectionOptions) =>
      secure({ ...(options.socket ? options : this.confined(options)), ca: cert });
    const lookup = async (name: string) =>
      this.addressesOf(name).map((address) => ({ address, family: net.isIP(address) }));
    this.spies = [
      jest.spyOn(net, 'connect').mockImplementation(connect as typeof net.connect),
      jest.spyOn(tls, 'connect').mockImplementation(connectTls as typeof tls.connect),
      jest.spyOn(dns, 'lookup').mockImplementation(lookup as unknown as typeof dns.lookup),
    ];
  }

  /** Puts TLS in front of a server on loopback, and returns the new port. */
  secure(port: () => number) {
    this.servers.push(tls.createServer(this.keys, (socket) => join(socket, port())));
    return listen(this.servers.at(-1)!);
  }

  close() {
    for (const spy of this.spies) spy.mockRestore();
    for (const server of this.servers) server.close();
  }

  private addressesOf(name: string) {
    if (net.isIP(name)) return [name];
    const answers = this.names.get(name);
    if (!answers) throw new Error('ENOTFOUND');
    return answers.length > 1 ? answers.shift()! : answers[0];
  }

  private confined<Options extends tls.ConnectionOptions>(options: Options): Options {
    const { host = '', port, lookup } = options;
    const record = (address: unknown) => this.dialled.push(`${address}:${port}`);
    if (lookup) lookup(host, {}, (_error, address) => record(address));
    else record(host);
    return { ...options, host: LOOPBACK };
  }
}
