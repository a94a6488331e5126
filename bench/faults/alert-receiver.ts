import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Teardown } from '../../src/server/teardown';
import { Tally } from './tally';

/** A webhook on loopback, whose address and signing key are both secrets. */
export class AlertReceiver {
  readonly secretPath = randomBytes(18).toString('base64url');
  readonly signingKey = randomBytes(33);
  readonly arrivalsById = new Tally();
  readonly bodies: string[] = [];

  private readonly server = createServer((request, response) => {
    text(request).then(
      (body) => {
        this.arrivalsById.add(String(request.headers['webhook-id']));
        this.bodies.push(body);
        response.end();
      },
      () => response.destroy(),
    );
  });

  static async start(teardown: Teardown): Promise<AlertReceiver> {
    const receiver = new AlertReceiver();
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    teardown.add(() => once(receiver.server.close(), 'close'));
    return receiver;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${this.secretPath}`;
  }
}
