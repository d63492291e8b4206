import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { scratchFolder, start } from './cli.js';
import { findProgram, testNeeding } from './optional.js';
import { until } from './processes.js';

export const testWithRedis = testNeeding(
  'Redis (apt install redis-server)',
  findProgram(['redis-server']),
);

/** A loopback port that was ours a moment ago, and on which nothing listens now. */
export async function closedPort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis server for this test alone. It saves nothing, so a restart loses every job. */
export async function startRedis({ password } = {}) {
  const port = await closedPort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--dir', scratchFolder()];
  if (password) args.push('--requirepass', password);
  let server;

  async function launch() {
    server = start('redis-server', args);
    await until(() => server.output.stdout.includes('Ready to accept connections'));
  }

  async function kill() {
    server.child.kill('SIGKILL');
    await server.finished;
  }

  await launch();
  const url = `redis://${password ? `:${password}@` : ''}127.0.0.1:${port}`;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return { url, client, launch, kill };
}
