import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, makeVar } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { createClient } from 'graphql-ws';
import { finalize } from 'rxjs';
import { token } from './session';

const headers = { authorization: `Bearer ${token}` };

export const pendingRequests = makeVar(0);

const countRequests = new ApolloLink((operation, forward) => {
  // Queries start while React renders, when no other component may be updated.
  const count = (step: number) => queueMicrotask(() => pendingRequests(pendingRequests() + step));
  count(1);
  return forward(operation).pipe(finalize(() => count(-1)));
});

const socketUrl = `${location.origin.replace(/^http/, 'ws')}/graphql`;

export const client = new ApolloClient({
  link: ApolloLink.split(
    ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
    new GraphQLWsLink(createClient({ url: socketUrl, connectionParams: headers })),
    countRequests.concat(new HttpLink({ uri: '/graphql', headers })),
  ),
  cache: new InMemoryCache(),
  // An answer that is already on its way may be older than the reason for asking again.
  queryDeduplication: false,
  // Verdicts age, and one from a cache could read calmer than the evidence.
  defaultOptions: { watchQuery: { fetchPolicy: 'no-cache' } },
});

/** Asks for the open screen again. If that fails, its query throws, and the failure replaces it. */
export function refreshScreen(): void {
  client.refetchQueries({ include: 'active' }).catch(() => undefined);
}

/** The API gives null both for what does not exist and for what is out of the viewer's scope. */
export function found<Value>(value: Value | null): Value {
  if (value === null) throw new Error('This does not exist, or you may not see it.');
  return value;
}
