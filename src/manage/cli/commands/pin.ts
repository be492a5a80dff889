import type { Command } from 'commander';
import { realHost } from '../../../base/host/real-host.js';
import { newContext } from '../../../start/model/context.js';
import { spellPin, wantedJdk } from '../../../start/model/project.js';
import { FETCH_ANT_COMMAND, FETCH_JDK_COMMAND } from '../../../start/run/fetch-request.js';
import { requestFromEnvironment } from '../../../start/run/read-request.js';
import { ANT_VERSION, JAVA_PIN, parseJavaPin } from '../../../start/steps/project/parse-project.js';
import { RECENT_ANT } from '../../sites/ant-releases.js';
import { networkFor } from '../../download/network.js';
import type { Pins } from '../../project/pin.js';
import { examples } from '../output/examples.js';
import { matching } from '../output/matching.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  matching(/^[^\r\n]+$/, 'Give a path on one line.')(value),
];

export function addPin(program: Command): void {
  program
    .command('pin')
    .description(
      "write the project's Ant and Java into antkit.conf here; with no option, those in use",
    )
    .option(
      '--ant <version>',
      'the Ant to pin, with its digest',
      matching(ANT_VERSION, `Give a whole version, such as ${RECENT_ANT}.`),
    )
    .option(
      '--java <major>',
      'the Java to pin; 17+ is that or a later one',
      matching(JAVA_PIN, 'Give a major version such as 17, or 17+.'),
    )
    .option('--lib <path>', 'add a jar or a folder of jars, by its path from the file', collect)
    .option('--drop-lib <path>', 'remove that lib line', collect)
    .option(
      '--file <file>',
      'the antkit.conf to write, if it is not the one here',
      matching(/(^|[\\/])antkit\.conf$/, 'Its name must be antkit.conf.'),
    )
    .addHelpText(
      'after',
      examples(
        'antkit pin',
        `antkit pin --ant ${RECENT_ANT} --java 17`,
        'antkit pin --java 17+ --lib ant-lib',
      ),
    )
    .action(async (pins: Pins) => {
      const { pin } = await import('../../project/pin.js');
      const isBare = Object.keys(pins).every((key) => key === 'file');
      const project = await pin(pins, isBare ? ['ant', 'java'] : [], reporter);
      const jdk = wantedJdk(project);
      const pinned = [project.ant && `Ant ${project.ant}`, jdk && `Java ${spellPin(jdk)}`];
      console.log(`${project.file} pins ${pinned.filter(Boolean).join(' and ') || 'no version'}.`);
    });
  addFetchCommands(program);
}

/** The launcher has run the rc files, and exported what they set. */
function addFetchCommands(program: Command): void {
  program
    .command(`${FETCH_ANT_COMMAND} <project-file> <version> [sha512]`, { hidden: true })
    .action(async (file: string, version: string, sha512: string | undefined) => {
      const { fetchAnt } = await import('../../store/fetch-ant.js');
      reporter.say(`${file} asks for Ant ${version}.`);
      await fetchAnt({ version, sha512 }, file, networkFor(requestFromEnvironment([]), reporter));
    });
  program
    .command(`${FETCH_JDK_COMMAND} <project-file> <java>`, { hidden: true })
    .action(async (file: string, java: string) => {
      const { fetchJdk } = await import('../../store/fetch-jdk.js');
      const request = requestFromEnvironment([]);
      reporter.say(`${file} asks for Java ${java}.`);
      await fetchJdk(
        newContext(request, realHost()),
        parseJavaPin(java),
        file,
        networkFor(request, reporter),
      );
    });
}
