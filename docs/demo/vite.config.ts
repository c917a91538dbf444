import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // three.js, Plot and the library make one chunk, and the page needs all of it at once.
  build: {
    outDir: '../../out/demo',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  worker: { format: 'es' },
});
