import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import {
  COMPLETION_BUNDLE,
  DAEMON_BUNDLE,
  MANAGEMENT_BUNDLE,
  SCRIPT_ENGINE,
} from '../../src/base/home/layout.js';
import { BUNDLE_FOLDER, ROOT } from './folders.js';
import { compileCopyLibs, compileListener, compileWorker } from './java-jars.js';
import { NOTICES_FILE, packageNotices } from './notices.js';

const TEXT_FILES = ['.sh', '.bat', '.cmd', '.bash', '.zsh', '.fish', '.ps1', '.xml', '.java'];

const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  loader: Object.fromEntries(TEXT_FILES.map((extension) => [extension, 'text' as const])),
  logLevel: 'warning',
  metafile: true,
} satisfies BuildOptions;

/** esbuild would copy every property of these modules once for each file that imports them. */
const SHARED_BUILT_INS: Plugin = {
  name: 'shared-built-ins',
  setup(builder) {
    builder.onResolve({ filter: /^node:(fs|path)$/ }, ({ path: name, importer }) =>
      importer.startsWith(path.join(ROOT, 'src'))
        ? { path: name, namespace: 'built-in' }
        : undefined,
    );
    builder.onLoad({ filter: /./, namespace: 'built-in' }, ({ path: name }) => ({
      contents: `export default process.getBuiltinModule('${name}');`,
    }));
  },
};

/** Writes the script engine: small bundles for builds, Tab and the daemon, and a large one for the rest. */
export async function bundle(): Promise<void> {
  const [withWorker, withCopyLibs, withListener] = await Promise.all([
    defineJar('WORKER_JAR_BASE64', compileWorker()),
    defineJar('COPY_LIBS_JAR_BASE64', compileCopyLibs()),
    defineJar('LISTENER_JAR_BASE64', compileListener()),
  ]);
  const results = await Promise.all([
    build({
      ...SHARED,
      entryPoints: ['src/main.ts'],
      plugins: [SHARED_BUILT_INS],
      outfile: path.join(BUNDLE_FOLDER, SCRIPT_ENGINE),
      banner: { js: '#!/usr/bin/env node' },
    }),
    build({
      ...SHARED,
      entryPoints: ['src/manage/cli/program.ts'],
      define: { ...withWorker, ...withCopyLibs, ...withListener },
      outfile: path.join(BUNDLE_FOLDER, MANAGEMENT_BUNDLE),
    }),
    build({
      ...SHARED,
      entryPoints: ['src/complete/answer.ts'],
      outfile: path.join(BUNDLE_FOLDER, COMPLETION_BUNDLE),
    }),
    build({
      ...SHARED,
      entryPoints: ['src/daemon/run-daemon.ts'],
      define: withWorker,
      outfile: path.join(BUNDLE_FOLDER, DAEMON_BUNDLE),
    }),
  ]);
  const notices = packageNotices(results.map(({ metafile }) => metafile));
  fs.writeFileSync(path.join(BUNDLE_FOLDER, NOTICES_FILE), notices);
}

async function defineJar(name: string, jar: Promise<Buffer>): Promise<Record<string, string>> {
  return { [name]: JSON.stringify((await jar).toString('base64')) };
}
