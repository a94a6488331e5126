import type { Collection } from './collections';
import type { Session } from './login';
import type { Call } from './protocol';

/** A call, and who makes it where. */
export interface Request extends Session {
  call: Call;
  origin: string;
}

export interface CollectionRequest extends Request {
  collection: Collection;
  /** The path's parts after the collection, without type casts. */
  rest: string[];
  /** The type that the path casts to, if any. */
  cast?: string;
}
