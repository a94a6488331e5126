import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { print } from 'graphql';

export interface GraphQLResponse<Data> {
  data?: Data | null;
  errors?: { message: string; path?: unknown[]; extensions: Record<string, unknown> }[];
}

/** Talks to a running server over HTTP, as one caller. */
export class ApiClient {
  constructor(
    readonly url: string,
    readonly token: string | null,
  ) {}

  /** The data. Any top-level error fails the test. */
  async run<Data, Variables>(document: TypedDocumentNode<Data, Variables>, variables?: Variables) {
    const { data, errors } = await this.send(document, variables);
    if (errors) throw new Error(JSON.stringify(errors, null, 2));
    return data!;
  }

  /** The one mutation's payload. Any user error fails the test. */
  async change<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    variables?: Variables,
  ) {
    const [payload] = Object.values((await this.run(document, variables)) as object);
    if (payload.userErrors?.length) throw new Error(JSON.stringify(payload.userErrors, null, 2));
    return payload as Data[Exclude<keyof Data, '__typename'>];
  }

  /** The codes of the top-level errors and the user errors. */
  async errorCodes<Data, Variables>(
    document: TypedDocumentNode<Data, Variables> | string,
    variables?: Variables,
  ): Promise<unknown[]> {
    const { data, errors = [] } = await this.send(document, variables);
    const userErrors = Object.values(data ?? {}).flatMap((field) => field?.userErrors ?? []);
    return [...errors.map((error) => error.extensions.code), ...userErrors.map(({ code }) => code)];
  }

  async send<Data, Variables>(
    document: TypedDocumentNode<Data, Variables> | string,
    variables?: Variables,
  ): Promise<GraphQLResponse<Data>> {
    const query = typeof document === 'string' ? document : print(document);
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return JSON.parse(await response.text());
  }

  async upload(body: Buffer | string): Promise<string> {
    const response = await this.fetch('/uploads', { method: 'POST', body });
    if (!response.ok) throw new Error(await response.text());
    return JSON.parse(await response.text()).id;
  }

  fetch(path: string, init: RequestInit = {}) {
    const authorization = this.token ? { authorization: `Bearer ${this.token}` } : {};
    return fetch(new URL(path, this.url), {
      ...init,
      headers: { ...authorization, ...init.headers },
    });
  }
}
