import path from 'node:path';
import type { Command } from 'commander';
import { realFiles } from '../../../base/host/real-files.js';
import { storedAnts } from '../../../start/steps/project/ant-store.js';
import { realHost } from '../../../base/host/real-host.js';
import { newContext } from '../../../start/model/context.js';
import { requestFromEnvironment } from '../../../start/run/read-request.js';
import { storedJars } from '../../../start/steps/project/jar-store.js';
import { storedJdks } from '../../../start/steps/project/jdk-store.js';
import { ownCache } from '../../cache/own-cache.js';
import { FILL_COMMAND } from '../../../start/run/start-cache-fill.js';
import { MOST_ARCHIVES, storedArchives } from '../../cache/stored-archives.js';
import { examples } from '../output/examples.js';
import { terminalReporter } from '../output/terminal-reporter.js';

export function addCache(program: Command): void {
  const cache = program
    .command('cache')
    .description('show, fill or empty your start-up cache')
    .addHelpText('after', examples('antkit cache warm'));
  cache
    .command('list')
    .description(
      'show the archives in the cache, and the Ants, JDKs and jars that projects have fetched',
    )
    .addHelpText('after', examples('antkit cache list'))
    .action(list);
  cache
    .command('warm')
    .description(
      "fill this account's cache now, as in a Dockerfile after USER; no build of yours is run",
    )
    .argument('[ant-arguments...]', 'options for ant, such as --noconfig')
    .allowUnknownOption()
    .addHelpText('after', examples('antkit cache warm', 'JAVA_HOME=/opt/jdk-21 antkit cache warm'))
    .action(warm);
  cache
    .command('clear')
    .description('delete everything in the cache that no running build uses')
    .addHelpText('after', examples('antkit cache clear'))
    .action(clear);
  program
    .command(`${FILL_COMMAND} <key> [build-pid]`, { hidden: true })
    .action(async (key: string, buildPid: string) => {
      const { fillInBackground } = await import('../../cache/background-fill.js');
      await fillInBackground(key, Number(buildPid));
    });
}

function list(): void {
  const cache = ownCache();
  const archives = storedArchives(cache);
  console.log(`${cache.folder} holds ${archives.length} of at most ${MOST_ARCHIVES} archives.`);
  for (const { recipe, bytes, lastUsed } of archives) {
    const size = `${Math.round(bytes / 1e6)} MB`;
    const used = lastUsed.toISOString().slice(0, 10);
    console.log(
      `  Java ${recipe.javaVersion}, ${recipe.antHome}: class data, ${size}, last used ${used}`,
    );
  }
  for (const { version, home } of storedAnts(realFiles, cache))
    console.log(`Ant ${version}, fetched for a project: ${home}`);
  const { host, paths } = newContext(requestFromEnvironment([]), realHost());
  for (const { version, home } of storedJdks(host, paths))
    console.log(`JDK ${version}, fetched for a project: ${home}`);
  for (const file of storedJars(realFiles, cache.folder))
    console.log(`Jar ${path.basename(file)}, fetched for a project: ${file}`);
}

async function warm(antArguments: string[]): Promise<void> {
  const { warmCache } = await import('../../cache/warm-cache.js');
  console.log(await warmCache(ownCache(), antArguments, terminalReporter));
  if (process.geteuid?.() === 0)
    console.log(
      'Only root can use this cache. In a Dockerfile, run antkit cache warm after the USER line.',
    );
}

async function clear(): Promise<void> {
  const { folder } = ownCache();
  const spared = await (await import('../../cache/clear-cache.js')).clearCache(folder);
  console.log(`Emptied ${folder}${spared.length > 0 ? ', except for what is in use:' : ''}`);
  for (const { path, reason } of spared) console.log(`  Left alone, as ${reason}: ${path}`);
}
