import { randomUUID } from 'node:crypto';
import type { Server } from 'node:http';
import { GraphQLError, parse, validate, type GraphQLFormattedError } from 'graphql';
import type { ExecutionArgs, GraphQLSchema } from 'graphql';
import { CloseCode, type Context as Socket, type SubscribePayload } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { AnswerBudget, requestContext, type Context, type Services } from '../../modules/core';
import type { LiveContext } from '../../modules/live';
import { Signals } from '../../platform/database/signals';
import { ApiError, unauthenticated } from '../../platform/errors';
import { refusalOf } from '../limits/meter-answers';
import type { OperationLimits } from '../limits/operation-limits';
import { toClientError } from './client-errors';
import { MAX_BODY_BYTES } from './error-handler';
import { bearerIn, type Gate } from './gate';

const MAX_OPERATIONS_PER_SOCKET = 100;

/** Revocation is signalled at once. Expiry sends no signal, so it is looked for this often. */
const EXPIRY_CHECK_MS = 30_000;

type Connection = Socket<Record<string, unknown> | undefined, Extra>;

interface Parts {
  services: Services;
  schema: GraphQLSchema;
  limits: OperationLimits;
  gate: Gate;
}

function tokenOf({ connectionParams, extra }: Connection): string | undefined {
  const { authorization, Authorization } = connectionParams ?? {};
  return bearerIn(authorization ?? Authorization ?? extra.request.headers.authorization);
}

/** Serves graphql-ws at /graphql, and returns the way to stop. */
export function serveWebSockets(server: Server, parts: Parts): () => Promise<void> {
  const { services, schema, limits, gate } = parts;
  const { url } = services.db.options as { url?: string };
  const signals = new Signals(url, services.logger);

  async function closeWhenTokenEnds(connection: Connection, userId: string): Promise<void> {
    const { socket } = connection.extra;
    const check = (): void =>
      void gate.identify(tokenOf(connection)).then(
        (caller) => caller ?? socket.close(CloseCode.Forbidden, 'The token is no longer valid'),
        (error: unknown) => services.logger.warn({ err: error }, 'a token could not be checked'),
      );
    const stopListening = await signals.listen(`tokens:${userId}`, check);
    const timer = setInterval(check, EXPIRY_CHECK_MS);
    const stop = (): void => {
      stopListening();
      clearInterval(timer);
    };
    if (socket.readyState === socket.OPEN) socket.once('close', stop);
    else stop();
  }

  async function prepare(
    connection: Connection,
    { query, variables, operationName }: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const token = tokenOf(connection);
    const caller = await gate.admit(token, connection.extra.request.socket.remoteAddress);
    if (Object.keys(connection.subscriptions).length > MAX_OPERATIONS_PER_SOCKET) {
      const message = `A socket may carry at most ${MAX_OPERATIONS_PER_SOCKET} operations at once.`;
      throw new ApiError('TOO_MANY_SUBSCRIPTIONS', message);
    }
    limits.checkSource(query, variables);
    const document = parse(query);
    const errors = validate(schema, document);
    if (errors.length > 0) return errors;

    const requestId = randomUUID();
    const contextValue: LiveContext = {
      ...requestContext(services, caller, requestId),
      signals,
      async renew() {
        const current = await gate.identify(token);
        if (!current) throw unauthenticated();
        Object.assign(contextValue, requestContext(services, current, requestId));
        AnswerBudget.open(contextValue);
      },
    };
    AnswerBudget.open(contextValue);
    return { schema, document, operationName, variableValues: variables, contextValue };
  }

  const masked = (error: unknown): GraphQLError => {
    const requestId = randomUUID();
    const told = toClientError(error, { requestId, logger: services.logger.child({ requestId }) });
    return new GraphQLError(told.message, { extensions: told.extensions });
  };

  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_BODY_BYTES });
  const disposable = useServer(
    {
      async onConnect(connection) {
        try {
          const caller = await gate.admit(
            tokenOf(connection),
            connection.extra.request.socket.remoteAddress,
          );
          if (caller) await closeWhenTokenEnds(connection, caller.userId);
          return caller !== null;
        } catch (error) {
          throw masked(error);
        }
      },
      onSubscribe: (connection, _id, payload) =>
        prepare(connection, payload).catch((error: unknown) => [
          error instanceof GraphQLError ? error : masked(error),
        ]),
      // A query that its client has given up never reaches `onNext`.
      onOperation(_connection, _id, _payload, { contextValue }, result) {
        if (!(Symbol.asyncIterator in result)) AnswerBudget.of(contextValue as Context)?.close();
      },
      onNext(_connection, _id, _payload, { contextValue }, { data, errors }) {
        const context = contextValue as Context;
        AnswerBudget.of(context)?.close();
        return (
          refusalOf({ data, errors }, context) ??
          (errors && { data, errors: errors.map((error) => format(error, context)) })
        );
      },
    },
    sockets,
  );

  return async () => {
    await disposable.dispose();
    await signals.close();
  };
}

function format(error: GraphQLError, context: Context): GraphQLFormattedError {
  return { ...error.toJSON(), ...(error.path && toClientError(error, context)) };
}
