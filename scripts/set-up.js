// Lets `npm start` and `npm test` work in a fresh clone, by doing whatever set-up is missing.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/.package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
if (!existsSync('src/files/crs/tables/esri.js')) await import('./crs-tables.js');
