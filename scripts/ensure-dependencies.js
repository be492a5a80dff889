// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, as nothing is installed yet.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

// Our own prepare script is left out: it needs a JDK, which the tests may have yet to install.
// npm would warn that two packages want another Node. pkg is run by the Node 22 that the build fetches,
// and of `ant` only the jars are used.
if (!fs.existsSync('node_modules/.package-lock.json'))
  execSync('npm ci --ignore-scripts --loglevel=error', { stdio: 'inherit' });
