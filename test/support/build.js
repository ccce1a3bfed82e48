import { execSync } from 'node:child_process';

/** The browser tests run what is shipped: the built package and the built demo. */
export default function build() {
  const env = { ...process.env, NODE_ENV: 'production' };
  execSync('node scripts/build.js && npx vite build --logLevel warn', { stdio: 'inherit', env });
}
