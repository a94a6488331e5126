interface ImportMetaEnv {
  /** Given by `npm run example` to its development server, and absent from every build. */
  readonly DEMO_TOKEN?: string;
}
