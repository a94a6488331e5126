schema: ../../schema/schema.graphql
documents:
  - src/**/*.graphql
  - test/*.graphql
generates:
  src/api/generated.ts:
    plugins:
      - typescript-operations
      - typed-document-node
    config:
      enumType: const
      useTypeImports: true
      strictScalars: true
      scalars:
        DateTime: string
        JSON: unknown
        ID: string
