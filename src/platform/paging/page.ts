import { refusal, UserErrorCode } from '../errors';

export const MAX_PAGE_SIZE = 200;
export const DEFAULT_PAGE_SIZE = 50;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
  last?: number | null;
  before?: string | null;
}

export interface Edge<Node> {
  /** Made on demand: most queries ask for none, or for the last alone. */
  cursor: () => string;
  node: Node;
}

export interface Page<Node> {
  edges: Edge<Node>[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
}

/** What a list field resolves to. Each half is read only if the query asks for it. */
export interface Connection<Node> {
  /** With `properties`, the nodes may hold only those and their id. */
  page(properties?: readonly string[]): Promise<Page<Node>>;
  count(): Promise<number>;
}

export interface PageWindow {
  size: number;
  backward: boolean;
  after: string | null;
  before: string | null;
}

export function windowOf({ first, after, last, before }: PageRequest): PageWindow {
  if (first != null && last != null) {
    throw refusal(UserErrorCode.INVALID, null, 'Give first or last, not both.');
  }
  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) {
    const name = first != null ? 'first' : 'last';
    throw refusal(UserErrorCode.INVALID, null, `${name} must be from 0 to ${MAX_PAGE_SIZE}.`);
  }
  const backward = last != null || (first == null && before != null && after == null);
  return { size, backward, after: after ?? null, before: before ?? null };
}

/** `found` is in reading direction and holds one edge more than the window if there is one. */
export function toPage<Node>(found: Edge<Node>[], window: PageWindow): Page<Node> {
  const hasMore = found.length > window.size;
  const edges = found.slice(0, window.size);
  return window.backward
    ? { edges: edges.reverse(), hasPreviousPage: hasMore, hasNextPage: window.before !== null }
    : { edges, hasNextPage: hasMore, hasPreviousPage: window.after !== null };
}
