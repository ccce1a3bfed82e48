import { execSync } from 'node:child_process';
import { hasData } from './data.js';

/** The browser tests run what is shipped: the built package and the built demo. */
export default function build() {
  if (!hasData) console.log('No agency data folder (KMEDIANS_DATA): the tests on it are skipped.');
  const env = { ...process.env, NODE_ENV: 'production' };
  execSync('node scripts/build.js && npx vite build --logLevel warn', { stdio: 'inherit', env });
}
