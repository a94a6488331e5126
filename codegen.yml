schema: schema/schema.graphql
config:
  strictScalars: true
  scalars:
    DateTime: string
    JSON: unknown
    ID: string
generates:
  test/generated/operations.ts:
    documents:
      - schema/operations/*.graphql
      - test/operations/*.graphql
    plugins:
      - typescript-operations
      - typed-document-node
  client/operations.ts:
    documents: schema/operations/*.graphql
    config:
      futureProofEnums: true
    plugins:
      - typescript-operations
      - typed-document-node
