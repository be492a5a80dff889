import type { Command } from 'commander';
import { VERSION } from '../../../base/home/version.js';
import type { AntSource } from '../../install/ant-source.js';
import { RECENT_ANT } from '../../sites/ant-releases.js';
import { install } from '../../install/install.js';
import { resolveTargetHome } from '../../install/resolve-home.js';
import { addToUserPath, checkFitsOnPath } from '../../install/user-path/user-path.js';
import { examples } from '../output/examples.js';
import { ANT_VERSION } from '../../../start/steps/project/parse-project.js';
import { matching } from '../output/matching.js';
import { pathAdvice } from '../output/path-advice.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';
import { announced, antHomeOption, expandTilde } from '../output/ant-home.js';

interface Options extends AntSource {
  antHome?: string;
  modifyPath?: boolean;
}

export function addInstall(program: Command): void {
  program
    .command('install')
    .description('install or upgrade antkit in an Ant home, fetching Ant if there is none')
    .addOption(antHomeOption('where to install (default: ANT_HOME, else a per-user folder)'))
    .option(
      '--from <source>',
      'take Ant from a folder, a .zip, a .tar.gz or the URL of one',
      (text) => expandTilde(matching(/\S/, 'It must not be empty.')(text)),
    )
    .option(
      '--ant-version <version>',
      'the Ant to fetch (default: the one that is there, else the newest)',
      matching(ANT_VERSION, `Give a full version, such as ${RECENT_ANT}.`),
    )
    .option('--sha512 <hex>', "the archive's checksum, in place of the published one", (text) =>
      matching(/^[0-9a-f]{128}$/, 'A SHA-512 has 128 hex digits.')(text.trim().toLowerCase()),
    )
    .option(
      '--mirror <url>',
      "a mirror to try before Apache's own site",
      matching(
        /^(https?:\/\/|file:)\S/i,
        'Give an http, https or file: URL. For a local archive, use --from.',
      ),
    )
    .option('--modify-path', 'put bin/ on the PATH of your future shells; uninstall undoes it')
    .addHelpText(
      'after',
      examples(
        'antkit install --ant-home /opt/ant',
        `antkit install --ant-version ${RECENT_ANT} --modify-path`,
        `antkit install --ant-home /opt/ant --from apache-ant-${RECENT_ANT}-bin.zip`,
      ),
    )
    .action(runInstall);
}

async function runInstall({ antHome, modifyPath = false, ...source }: Options): Promise<void> {
  const { home, isDefault } = resolveTargetHome(antHome);
  announced(home, antHome);
  if (modifyPath) checkFitsOnPath(home);
  if (isDefault) console.log(`Neither --ant-home nor ANT_HOME is set, so using ${home}`);

  const { antVersion, replacedVersion } = await install(home, source, reporter);
  const ant = antVersion === undefined ? '' : ` (Ant ${antVersion})`;
  console.log(`Installed antkit ${VERSION} into ${home}${ant}`);
  if (replacedVersion !== undefined) console.log(`It replaces Ant ${replacedVersion}.`);

  const wasModified = modifyPath && (await addToUserPath(home, reporter));
  if (modifyPath && !wasModified) process.exitCode = 1;
  console.log('antkit doctor checks the whole set-up, and antkit completion --help turns on Tab.');
  const modification = modifyPath ? (wasModified ? 'made' : 'failed') : 'not asked';
  console.log(pathAdvice(home, modification).join('\n'));

  const obstacle = await (await import('../../doctor/readiness.js')).reasonNotReady(home);
  if (obstacle !== undefined) reporter.warn(`Ant cannot run yet: ${obstacle}`);
}
