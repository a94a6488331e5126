import { randomBytes } from 'node:crypto';
import { playDemo } from '../../src/demo/play-demo';
import { issueFirstToken, issueOperatorToken } from '../../src/modules/access';
import { systemContext, type Services } from '../../src/modules/core';
import { createLogger } from '../../src/platform/logger';
import { readSettings } from '../../src/platform/settings';
import { startHttpServer } from '../../src/server/http/http-server';
import { openServices } from '../../src/server/open-services';
import { Teardown } from '../../src/server/teardown';
import { drainJobs, runPeriodicJobs } from '../../src/server/worker';
import { Simulator } from '../../src/simulator';
import { ApiClient } from './client';
import { createDatabase } from './database';
import { InstantTimer, TestClock } from './time';

/** The whole server in this process, on its own database, with the simulator for Microsoft. */
export class TestApp {
  readonly clock = new TestClock();
  readonly timer = new InstantTimer();
  readonly logLines: string[] = [];
  simulator!: Simulator;
  services!: Services;
  /** The first owner. */
  owner!: ApiClient;
  /** The settings that a second process needs to join this installation. */
  environment!: Record<string, string>;

  private readonly teardown = new Teardown();

  async start(variables: Record<string, string> = {}) {
    this.simulator = await Simulator.start(() => this.timer.now());
    this.teardown.add(() => this.simulator.stop());
    this.environment = {
      PORT: '0',
      DATABASE_URL: await createDatabase(),
      TENANTATLAS_SECRET_KEY: randomBytes(32).toString('base64'),
      TENANTATLAS_GRAPH_URL: this.simulator.url,
      TENANTATLAS_LOGIN_URL: this.simulator.url,
      TENANTATLAS_APP_URL: 'https://atlas.example',
      TENANTATLAS_WORKER_CONCURRENCY: '2',
      ...variables,
    };
    this.services = await openServices(readSettings(this.environment), this.teardown, {
      clock: this.clock,
      logger: createLogger('info', { write: (line) => this.logLines.push(line) }),
      graph: { timer: this.timer },
    });
    const server = await startHttpServer(this.services);
    this.teardown.add(() => server.stop());
    this.owner = new ApiClient(server.url, await issueFirstToken(systemContext(this.services)));
  }

  stop() {
    return this.teardown.run();
  }

  as(token: string | null) {
    return new ApiClient(this.owner.url, token);
  }

  /** A person who belongs to no workspace yet. */
  async newPerson(name = 'Second user') {
    const request = { newUser: name, name: 'Test' };
    return this.as((await issueOperatorToken(systemContext(this.services), request)).token);
  }

  /** No worker runs by itself: this does all the work that is due, and fails if a job did. */
  async settle() {
    const mark = this.logLines.length;
    await drainJobs(this.services);
    const errors = this.logLines.slice(mark).filter((line) => line.includes('"level":"error"'));
    if (errors.length > 0) throw new Error(errors.join(''));
  }

  /** Gives every periodic job one turn at the clock's time, then settles. */
  async tick() {
    await runPeriodicJobs(this.services);
    await this.settle();
  }

  /** Fills the first workspace with the demo's portfolio. */
  playDemo() {
    const present = this.clock.now().getTime();
    return playDemo({
      services: this.services,
      simulator: this.simulator,
      ownerToken: this.owner.token!,
      setBehind: (milliseconds) => this.clock.set(present - milliseconds),
    });
  }

  /** The SQL statements that the work sent. */
  async statementsOf(work: () => Promise<unknown>) {
    const spy = jest.spyOn(this.services.db.logger, 'logQuery');
    try {
      await work();
      return spy.mock.calls.map(([sql]) => sql);
    } finally {
      spy.mockRestore();
    }
  }
}

/** One app for a test file. Tests keep apart by each making a workspace. */
export function useApp(variables?: Record<string, string>) {
  const app = new TestApp();
  beforeAll(() => app.start(variables));
  afterAll(() => app.stop());
  return app;
}
