import { GraphQLError } from 'graphql';

export enum UserErrorCode {
  INVALID = 'INVALID',
  NOT_FOUND = 'NOT_FOUND',
  ALREADY_EXISTS = 'ALREADY_EXISTS',
  ARCHIVED = 'ARCHIVED',
  NOT_CONNECTED = 'NOT_CONNECTED',
  INVALID_STATE = 'INVALID_STATE',
  LIMIT_EXCEEDED = 'LIMIT_EXCEEDED',
}

export interface InputProblem {
  code: UserErrorCode;
  /** The path below the mutation's `input`; empty when no one field is at fault. */
  field: string[];
  message: string;
}

/**
 * An expected failure that the caller can mend. A mutation reports it in `userErrors`, a query as
 * BAD_USER_INPUT, and the command line as its message.
 */
export class InputError extends Error {
  constructor(readonly problems: InputProblem[]) {
    super(problems.map((problem) => problem.message).join(' '));
  }
}

export function refusal(code: UserErrorCode, field: string | null, message: string): InputError {
  return new InputError([{ code, field: field === null ? [] : [field], message }]);
}

/** A top-level error whose message is meant for clients. Every other error is masked. */
export class ApiError extends GraphQLError {
  constructor(code: string, message: string, extensions: Record<string, unknown> = {}) {
    super(message, { extensions: { code, ...extensions } });
  }
}

export function unauthenticated(): ApiError {
  return new ApiError('UNAUTHENTICATED', 'Send a valid token as "Authorization: Bearer <token>".');
}

export function forbidden(message: string): ApiError {
  return new ApiError('FORBIDDEN', message);
}

export function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  const { message, code } = error as { message?: string; code?: string };
  return message || code || 'Unknown error';
}
