// A process of its own that keeps PostgreSQL running for exactly as long as anyone holds a lease.
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { createServer, type Server, type Socket } from 'node:net';
import { messageOf } from '../../errors';
import { Cluster } from './cluster';
import { connectToSupervisor, identityOf, leaseSocketPath, type Greeting } from './protocol';

const FIRST_LEASE_TIMEOUT_MS = 10_000;

/** Owning the socket is what makes this process the data directory's one supervisor. */
async function claim(server: Server, dataDir: string): Promise<boolean> {
  const path = leaseSocketPath(dataDir);
  try {
    await once(server.listen(path), 'listening');
  } catch {
    if (await connectToSupervisor(dataDir)) return false;
    await rm(path, { force: true });
    await once(server.listen(path), 'listening');
  }
  return true;
}

async function supervise(dataDir: string): Promise<void> {
  const server = createServer({ allowHalfOpen: true });
  if (!(await claim(server, dataDir))) process.exit(0);

  const directory = identityOf(dataDir);
  const cluster = new Cluster(dataDir);
  const started = cluster.start().then(
    (port) => ({ port }),
    (error) => ({ error: messageOf(error) }),
  );
  const leases = new Set<Socket>();
  let stopping = false;

  async function stop(): Promise<void> {
    if (stopping) return;
    stopping = true;
    await started;
    await cluster.stop();
    server.close();
    process.exit(0);
  }

  function endLease(socket: Socket): void {
    if (!leases.delete(socket)) return;
    if (leases.size > 0) socket.destroy();
    else void stop();
  }

  server.on('connection', (socket) => {
    if (stopping) return void socket.destroy();
    leases.add(socket);
    socket.resume();
    socket.on('end', () => endLease(socket)).on('error', () => endLease(socket));
    void started.then((result) => {
      const greeting: Greeting = { ...result, holders: leases.size, directory };
      socket.write(`${JSON.stringify(greeting)}\n`);
    });
  });
  setTimeout(() => {
    if (leases.size === 0) void stop();
  }, FIRST_LEASE_TIMEOUT_MS);
  // A service manager signals every process at once; the lease holders still need to drain.
  process.on('SIGTERM', () => undefined);
}

supervise(process.argv[2] ?? '').catch((error: unknown) => {
  // Another supervisor took the socket first.
  if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') process.exit(0);
  // With no socket to greet on, this is how the process that started it hears the cause.
  process.stderr.write(messageOf(error), () => process.exit(1));
});
