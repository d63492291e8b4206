// Runs every bench/*.bench.js in a process of its own, or those whose names hold an argument.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const wanted = process.argv.slice(2);
const files = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.js'))
  .filter((file) => wanted.length === 0 || wanted.some((word) => file.includes(word)));

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const file of files) {
  console.log(`\n### ${file.replace('.bench.js', '')}\n`);
  console.log('| Work | Measured | Target | Detail |\n| --- | --- | --- | --- |');
  const path = fileURLToPath(new URL(file, import.meta.url));
  execFileSync(process.execPath, [path], { stdio: 'inherit' });
}
