// The direction of imports in src/, for ESLint. Plain JavaScript, as ESLint's settings load it.
import fs from 'node:fs';
import path from 'node:path';

const SRC = path.join(import.meta.dirname, '..', 'src');
const OWN_FILES = '*';
const JAVA_FOLDERS = ['worker', 'copy-libs', 'listener'];

/** In each folder, a part may import only the parts after it. `*` stands for the folder's own files. */
const ORDER = {
  '.': [
    '*',
    'manage',
    'daemon',
    'start',
    'daemon-link',
    'complete',
    'build-file',
    'base',
    'copy-libs',
    'listener',
  ],
  start: ['run', '*', 'steps', 'model'],
  daemon: ['*', 'worker'],
  'start/run': ['*', 'explain', 'daemon'],
  'start/steps': [
    'policy',
    'project',
    'daemon',
    'listener',
    'platform',
    'entry',
    'tuning',
    'classpath',
    'settings',
    'java',
    'ant-home',
  ],
  manage: [
    'cli',
    'doctor',
    'init',
    'cache',
    'project',
    'needs',
    'resolve',
    'store',
    'uninstall',
    'lock',
    'install',
    'daemon',
    'generate',
    'sites',
    'download',
    'archive',
    'staging',
    'user',
  ],
  'manage/cli': ['*', 'commands', 'output'],
  'manage/init': ['verify', '*'],
  'manage/project': ['update', 'exec', '*', 'wrapper'],
  'manage/sites': ['maven', '*'],
  'manage/cache': ['*', 'training'],
  'manage/install': ['*', 'user-path', 'protection', 'record'],
  'manage/needs': ['*', 'rules', 'analysis', 'facts', 'model', 'data'],
  complete: ['*', 'model'],
  'build-file': ['walk', 'xml', '*'],
  base: ['net', 'paths', 'jar', 'host', 'words', 'settings', 'home', 'text', 'errors'],
};

/** The order would allow these, but they would make a lean bundle load another. */
const KEPT_APART = [
  ['start', 'complete'],
  ['start', 'build-file'],
  ['daemon-link', 'complete'],
  ['daemon-link', 'build-file'],
  ['daemon', 'build-file'],
  ['*', 'build-file'],
  ['*', 'manage'],
  ['*', 'daemon'],
  ['*', 'complete'],
];

export function forbiddenImports() {
  const apart = KEPT_APART.map(([target, from]) => zone('.', target, [from]));
  return [...apart, ...zonesIn('.')];
}

function zonesIn(folder) {
  const order = ORDER[folder] ?? [OWN_FILES];
  const items = itemsIn(folder);
  const unplaced = items.find(
    (item) => !order.includes(item.isDirectory() ? item.name : OWN_FILES),
  );
  if (unplaced !== undefined) {
    throw new Error(`Give src/${folder}/${unplaced.name} a place in scripts/import-order.js.`);
  }
  return [
    ...order.slice(1).map((part, index) => zone(folder, part, order.slice(0, index + 1))),
    ...items
      .filter((item) => item.isDirectory() && !JAVA_FOLDERS.includes(item.name))
      .flatMap(({ name }) => zonesIn(path.posix.join(folder, name))),
  ];
}

function zone(folder, target, from) {
  const paths = (part) =>
    itemsIn(folder)
      .filter((item) => (part === OWN_FILES ? item.isFile() : item.name === part))
      .map(({ name }) => path.join(SRC, folder, name));
  const message = 'It goes against the order in scripts/import-order.js.';
  return { target: paths(target), from: from.flatMap(paths), message };
}

function itemsIn(folder) {
  return fs.readdirSync(path.join(SRC, folder), { withFileTypes: true });
}
