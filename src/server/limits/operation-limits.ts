import {
  GraphQLError,
  isExecutableDefinitionNode,
  parse,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { ApiError } from '../../platform/errors';
import { measureOperation, type Measure } from './measure-operation';

export const MAX_TOKENS = 10_000;

const LIMITS: readonly { of: keyof Measure; max: number; code: string; unit: string }[] = [
  { of: 'depth', max: 20, code: 'QUERY_TOO_DEEP', unit: 'levels' },
  { of: 'aliases', max: 50, code: 'TOO_MANY_ALIASES', unit: 'aliases' },
  { of: 'fields', max: 1000, code: 'QUERY_TOO_LARGE', unit: 'fields' },
  { of: 'cost', max: 100_000, code: 'QUERY_TOO_COSTLY', unit: 'objects if its pages are full' },
];

export class OperationLimits {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: 2_000_000,
    sizeCalculation: (_document, source) => source.length + 1,
  });

  constructor(private readonly schema: GraphQLSchema) {}

  /** Comes before validation, whose time grows with the square of a document's size. */
  checkSource(source: string, variables: unknown): void {
    const document = this.documents.get(source) ?? parseWithinLimit(source);
    if (!document) return;
    this.documents.set(source, document);
    this.checkDocument(document, variables);
  }

  checkDocument(document: DocumentNode, variables: unknown): void {
    for (const definition of document.definitions) {
      if (!isExecutableDefinitionNode(definition)) continue;
      const measure = withinStack(() =>
        measureOperation(this.schema, document, definition, { ...(variables ?? {}) }),
      );
      const broken = LIMITS.find(({ of, max }) => measure[of] > max);
      if (!broken) continue;
      const { of, max, code, unit } = broken;
      const message = `The operation has ${measure[of]} ${unit}; the limit is ${max}.`;
      throw new ApiError(code, message, { http: { status: 400 } });
    }
  }
}

/** Undefined for a syntax error, which the GraphQL server reports in its usual way. */
function parseWithinLimit(source: string): DocumentNode | undefined {
  try {
    return withinStack(() => parse(source, { maxTokens: MAX_TOKENS, noLocation: true }));
  } catch (error) {
    if (error instanceof ApiError || !(error instanceof GraphQLError)) throw error;
    if (!error.message.includes(`${MAX_TOKENS} tokens`)) return undefined;
    throw new ApiError('QUERY_TOO_LARGE', `A document may have at most ${MAX_TOKENS} tokens.`);
  }
}

/** Which step runs out of stack first depends on how far the engine has optimised each. */
function withinStack<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    throw new ApiError('QUERY_TOO_DEEP', 'The document is nested too deeply to be read.');
  }
}
