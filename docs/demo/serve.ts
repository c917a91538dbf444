// Builds the demo and serves it on localhost, for the scripts that drive it.
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

export async function serveDemo(): Promise<{ url: string; close(): Promise<void> }> {
  const config = { root: fileURLToPath(new URL('.', import.meta.url)), logLevel: 'warn' } as const;
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  return { url: server.resolvedUrls?.local[0] ?? '', close: () => server.close() };
}
