import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import type { Request, RequestHandler, Response } from 'express';
import { AnswerBudget, type Context } from '../../modules/core';
import type { OperationLimits } from '../limits/operation-limits';

export type ContextMaker = (request: Request, response: Response) => Promise<Context>;

/** The context is made here, because Apollo would pass a failure's message on to the client. */
export function graphqlEndpoint(
  apollo: ApolloServer<Context>,
  limits: OperationLimits,
  contextOf: ContextMaker,
): RequestHandler {
  const execute = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve(res.locals.context as Context),
  });
  return async (request, response, next) => {
    const context = await contextOf(request, response);
    response.locals.context = context;
    request.body ??= {};
    const { query, variables } =
      request.method === 'GET' ? fromUrl(request) : (request.body as Sent);
    if (typeof query === 'string') limits.checkSource(query, variables);
    const budget = AnswerBudget.open(context);
    try {
      await execute(request, response, next);
    } finally {
      budget.close();
    }
  };
}

interface Sent {
  query?: unknown;
  variables?: unknown;
}

function fromUrl({ query: { query, variables } }: Request): Sent {
  try {
    return { query, variables: typeof variables === 'string' ? JSON.parse(variables) : undefined };
  } catch {
    // Apollo reports the malformed variables.
    return { query };
  }
}
