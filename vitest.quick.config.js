// The unit tests and a light pass of the laws. Nothing here needs a build, a server or a browser.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/{compare,machines,stats,streams,text}/**/*.test.js',
      'test/released.test.js',
      'test/cli/{answer-text,result-text,progress/pace,progress/view}.test.js',
      'test/logs/{formats,inference,measures,outputs}.test.js',
      'test/simulators/{events,misuse,supervise}.test.js',
    ],
    exclude: ['test/machines/{best,cases,crowd,fixed-sample}.test.js'],
    env: { LAW_RUNS: '4' },
    // Each thread loads the source once, rather than once for each file.
    pool: 'threads',
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
