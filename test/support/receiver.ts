import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export const RESPONSE_BODY = 'words-of-the-receiver';

/** A webhook receiver on loopback that records what reaches it. */
export class Receiver {
  readonly requests: { path: string; headers: Record<string, string>; body: string }[] = [];
  connections = 0;
  status = 200;

  private readonly server = createServer((request, response) => {
    void text(request).then((body) => {
      const headers = request.headers as Record<string, string>;
      this.requests.push({ path: request.url!, headers, body });
      response.writeHead(this.status, { location: '/elsewhere' }).end(RESPONSE_BODY);
    });
  }).on('connection', () => this.connections++);

  static async start() {
    const receiver = new Receiver();
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    return receiver;
  }

  get port() {
    return (this.server.address() as AddressInfo).port;
  }

  url(path: string) {
    return `http://127.0.0.1:${this.port}${path}`;
  }

  get messages() {
    return this.requests.map(({ body }) => JSON.parse(body));
  }

  async stop() {
    await once(this.server.close(), 'close');
  }
}
