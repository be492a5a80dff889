import type { Command } from 'commander';
import { realHost } from '../../../base/host/real-host.js';
import { newContext } from '../../../start/model/context.js';
import { LOCK_FILE } from '../../../start/model/lock.js';
import { spellPin, wantedJdk } from '../../../start/model/project.js';
import {
  FETCH_ANT_COMMAND,
  FETCH_JARS_COMMAND,
  FETCH_JDK_COMMAND,
} from '../../../start/run/fetch-request.js';
import { requestFromEnvironment } from '../../../start/run/read-request.js';
import { readProject } from '../../../start/steps/project/find-project.js';
import {
  allJarsIn,
  lockBeside,
  lockedJarsOf,
  needsLock,
} from '../../../start/steps/project/locked-jars.js';
import { ANT_VERSION, JAVA_PIN, parseJavaPin } from '../../../start/steps/project/parse-project.js';
import { wantedJava } from '../../../start/steps/project/wanted-java.js';
import { RECENT_ANT } from '../../sites/ant-releases.js';
import { networkFor } from '../../download/network.js';
import type { Pins } from '../../project/pin.js';
import { examples } from '../output/examples.js';
import { matching } from '../output/matching.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  matching(/^[^\r\n]+$/, 'Give it on one line.')(value),
];

export function addPin(program: Command): void {
  program
    .command('pin')
    .description(
      "write the project's Ant, Java and task jars into antkit.conf here; with no option, pin the Ant and Java in use",
    )
    .option(
      '--ant <version>',
      'the Ant to pin, with its checksum',
      matching(ANT_VERSION, `Give a full version, such as ${RECENT_ANT}.`),
    )
    .option(
      '--java <major>',
      'the Java to pin; 17+ means Java 17 or later',
      matching(JAVA_PIN, 'Give a major version such as 17, or 17+.'),
    )
    .option(
      '--jar <group:artifact[:version[:classifier]]>',
      "add a jar from Maven Central, with what it needs; with no version, the newest that suits the project's Java",
      collect,
    )
    .option('--drop-jar <group:artifact>', 'remove that jar line', collect)
    .option(
      '--property <line>',
      'set an Ant property, as "NAME jar G:A:V", "NAME folder G:A:V", "NAME file PATH" or "NAME java-home"',
      collect,
    )
    .option('--drop-property <name>', 'remove that property line', collect)
    .option(
      '--lib <path>',
      'add a jar or a folder of jars, by its path relative to antkit.conf',
      collect,
    )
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
        'antkit pin --jar ant-contrib:ant-contrib --jar junit:junit:4.13.2',
        'antkit pin --property "libs.junit_4.classpath jar junit:junit:4.13.2"',
        'antkit pin --java 17+ --lib ant-lib',
      ),
    )
    .action(async (pins: Pins) => {
      const { pin } = await import('../../project/pin.js');
      const isBare = Object.keys(pins).every((key) => key === 'file');
      const { project, changes } = await pin(pins, isBare ? ['ant', 'java'] : [], reporter);
      const jdk = wantedJdk(project);
      const pinned = [
        project.ant && `Ant ${project.ant}`,
        jdk && `Java ${spellPin(jdk)}`,
        ...project.jars,
      ];
      const list = new Intl.ListFormat('en-GB').format(
        pinned.filter((one) => typeof one === 'string'),
      );
      console.log(`${project.file} pins ${list || 'no version'}.`);
      for (const change of changes) console.log(`  ${change}`);
      if (changes.length === 0) console.log('Nothing changed.');
      else if (needsLock(project)) console.log(`Commit that file together with ${LOCK_FILE}.`);
    });
  addFetchCommands(program);
}

/** The launcher has run the rc files, and exported what they set. */
function addFetchCommands(program: Command): void {
  program
    .command(`${FETCH_ANT_COMMAND} <project-file> <build-file> <version> [sha512]`, {
      hidden: true,
    })
    .action(
      async (file: string, buildFile: string, version: string, sha512: string | undefined) => {
        const { fetchAnt } = await import('../../store/fetch-ant.js');
        reporter.say(`${file} asks for Ant ${version}.`);
        const { leftBehindWarnings } = await import('../../needs/warnings.js');
        const request = requestFromEnvironment(['-f', buildFile]);
        const project = readProject({ host: realHost() }, file);
        await fetchAnt({ version, sha512 }, file, networkFor(request, reporter, project));
        for (const warning of leftBehindWarnings(request)) reporter.warn(warning);
      },
    );
  program
    .command(`${FETCH_JDK_COMMAND} <project-file> <java> [or-runtime]`, { hidden: true })
    .action(async (file: string, java: string, orRuntime: string | undefined) => {
      const { fetchJdk, tryToFetchJdk } = await import('../../store/fetch-jdk.js');
      const context = newContext(requestFromEnvironment([]), realHost());
      // ANTKIT_JAVA needs no project.
      const inProject = { ...context, project: file ? readProject(context, file) : undefined };
      reporter.say(
        `${wantedJava(inProject)?.askedBy} asks for Java ${java}${orRuntime ? ', and the one here is a JRE, with no compiler' : ''}.`,
      );
      await (orRuntime ? tryToFetchJdk : fetchJdk)(inProject, parseJavaPin(java), reporter);
    });
  program
    .command(`${FETCH_JARS_COMMAND} <project-file>`, { hidden: true })
    .action(async (file: string) => {
      const { fetchJars } = await import('../../store/fetch-jars.js');
      const context = newContext(requestFromEnvironment([]), realHost());
      const project = readProject(context, file);
      const network = networkFor(context.request, reporter, project);
      await fetchJars(
        allJarsIn(lockedJarsOf(context, project)),
        lockBeside(context, file),
        network,
      );
    });
}
