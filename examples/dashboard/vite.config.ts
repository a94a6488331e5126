import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  server: {
    host: 'localhost',
    strictPort: true,
    cors: false,
    // On the dashboard's own origin, the API needs no CORS setting.
    proxy: {
      '/graphql': { target: process.env.TENANTATLAS_URL ?? 'http://127.0.0.1:4000', ws: true },
    },
  },
});
