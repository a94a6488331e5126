import { pino, type DestinationStream, type Logger } from 'pino';
import { messageOf } from './errors';

export type { Logger };

/** One JSON object a line, on standard error so that standard output stays for people. */
export function createLogger(level: string, to: DestinationStream = process.stderr): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    to,
  );
}

/** Picks properties by name: database errors carry their query's parameters. */
function describeError(error: unknown): Record<string, unknown> {
  const { name, stack, code } = Object(error) as Record<string, unknown>;
  return { name, code, message: messageOf(error), stack };
}
