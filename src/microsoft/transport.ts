import { Agent, request, type Dispatcher } from 'undici';
import type { JsonValue } from '../intune';
import type { Reply } from './failure';

export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
}

export type DispatcherFactory = (limits: {
  timeoutMs: number;
  maxResponseSize: number;
}) => Dispatcher;

const MAX_RESPONSE_BYTES = 128 * 1024 * 1024;

/** One HTTP exchange. It follows no redirect and never throws: no answer is status 0. */
export class Transport {
  private readonly agent: Dispatcher;

  constructor(
    private readonly timeoutMs: number,
    createDispatcher: DispatcherFactory = ({ maxResponseSize }) => new Agent({ maxResponseSize }),
  ) {
    this.agent = createDispatcher({ timeoutMs, maxResponseSize: MAX_RESPONSE_BYTES });
  }

  async exchange({ url, ...options }: HttpRequest): Promise<Reply> {
    try {
      const signal = AbortSignal.timeout(this.timeoutMs);
      const response = await request(url, { ...options, signal, dispatcher: this.agent });
      const text = await response.body.text();
      const headers = Object.fromEntries(
        Object.entries(response.headers).map(([name, value]) => [name, String(value)]),
      );
      const body = parse(text);
      if (body === undefined && response.statusCode < 300)
        return noAnswer('The answer was not JSON.');
      return { status: response.statusCode, headers, body: body ?? null };
    } catch (error) {
      const { name, code, message } = error as NodeJS.ErrnoException;
      if (name === 'ProxyFailure') return noAnswer(message);
      return noAnswer(
        name === 'TimeoutError' ? 'The request timed out.' : `The request failed: ${code ?? name}.`,
      );
    }
  }

  close(): Promise<void> {
    return this.agent.close();
  }
}

export function noAnswer(message: string): Reply {
  return { status: 0, headers: {}, body: message };
}

function parse(text: string): JsonValue | undefined {
  try {
    return text === '' ? null : (JSON.parse(text) as JsonValue);
  } catch {
    return undefined;
  }
}
