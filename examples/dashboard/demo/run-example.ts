import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { createServer } from 'vite';

const EXAMPLE = join(import.meta.dirname, '..');
const CLI = join(EXAMPLE, '../../dist/src/cli/main.js');

export interface Example {
  url: string;
  apiUrl: string;
  token: string;
  /** Settles once the demo and the dashboard have both ended. */
  ended: Promise<void>;
}

/** Runs the demo and, signed in to it, the dashboard, until `stop` is aborted or the demo ends. */
export async function runExample(port: number, stop: AbortSignal): Promise<Example> {
  const url = `http://localhost:${port}`;
  const demo = spawn(process.execPath, [CLI, 'demo'], {
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', TENANTATLAS_APP_URL: url },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(demo, 'exit');
  stop.addEventListener('abort', () => demo.kill());

  try {
    const { apiUrl, token } = await readSignIn(demo.stdout);
    const vite = await createServer({
      root: EXAMPLE,
      // Only this development server knows the token, so no build can contain it.
      define: { 'import.meta.env.DEMO_TOKEN': JSON.stringify(token) },
      server: { port, proxy: { '/graphql': { target: new URL(apiUrl).origin } } },
      logLevel: 'warn',
    });
    const ended = exited.then(() => vite.close());
    await vite.listen();
    return { url, apiUrl, token, ended };
  } catch (error) {
    demo.kill();
    await exited;
    throw error;
  }
}

async function readSignIn(output: Readable): Promise<{ apiUrl: string; token: string }> {
  for await (const line of createInterface(output)) {
    const [, apiUrl, token] = /(http\S+)#token=(\S+)/.exec(line) ?? [];
    if (apiUrl && token) return { apiUrl, token };
  }
  throw new Error('The demo ended before it was ready.');
}
