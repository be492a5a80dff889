import { execaSync } from 'execa';
import { realHost } from '../../src/base/host/real-host.js';
import { choosePins } from '../../src/manage/init/choose.js';
import { outlookOf } from '../../src/manage/init/outlook.js';
import { readBuild as read } from '../../src/manage/needs/analysis/read-build.js';
import { assessHereAndInClones } from '../../src/manage/needs/assess-build.js';
import { isWorthAWarning, stopsPlainAnt } from '../../src/manage/needs/model/finding.js';
import { commandFor, describeFinding } from '../../src/manage/needs/remedy-text.js';
import { takeSteps } from '../../src/start/planner.js';
import { fakeRequest } from './fake-host.js';
import { zipOf } from './maven-site.js';
import { recordingJdk } from './recording-jdk.js';
import { Sandbox } from './sandbox.js';

export const IVY_NAMESPACE = 'xmlns:ivy="antlib:org.apache.ivy.ant"';

/** A build whose default target holds `tasks`, on line 3, after `top` on line 2. */
export const buildOf = (tasks, top = '') =>
  `<project name="p" default="main" ${IVY_NAMESPACE} xmlns:if="ant:if" xmlns:unless="ant:unless">
${top}
<target name="main">${tasks}</target></project>`;

/**
 * What init and doctor make of a project, with stand-ins for Ant and Java. `files` start at the
 * project; `../user` is the account's home and `../ant` is Ant's. An object stands for a jar.
 * With a `java` of 0, there is none.
 */
export async function readBuild(t, files, options = {}) {
  const { java = 17, ant = '1.10.15', variables = {}, isInGit = false } = options;
  const box = new Sandbox(t);
  const all = {
    '../ant/lib/ant.jar': { 'org/apache/tools/ant/version.txt': `VERSION=${ant}` },
    '../ant/lib/ant-launcher.jar': '',
    '../jdk/bin/javac': '',
    'src/Main.java': 'class Main {}',
    ...(typeof files === 'string' ? { 'build.xml': files } : files),
  };
  for (const [name, content] of Object.entries(all)) {
    const isJar = typeof content === 'object' && !Buffer.isBuffer(content);
    box.write(`p/${name}`, isJar ? await zipOf(content) : content);
  }
  if (isInGit) await box.must('git', ['init', '-q', box.path('p')]);
  const jdk = java && recordingJdk(box, 'jdk', java === 8 ? '1.8.0' : `${java}.0.1`);
  const request = fakeRequest({
    ownHome: box.path('ant'),
    variables: { PATH: `${jdk}/bin`, LANG: 'C.UTF-8', ...variables },
  });
  const host = {
    ...realHost(),
    cwd: box.path('p'),
    accountHome: () => box.path('user'),
    cache: () => ({ folder: box.path('cache'), read: () => undefined, write: () => undefined }),
    cacheFault: () => undefined,
    // The real one loads its package in a way that only the bundle has.
    run(command, words) {
      const { failed, stdout, stderr } = execaSync(command, words, { reject: false });
      return { succeeded: !failed, stdout, stderr };
    },
  };
  const build = read(takeSteps(request, host, 'go on').decided);
  const conf = box.path('p/antkit.conf');
  const choices = choosePins(build);
  const outlook = outlookOf({ ...choices, build, file: conf });
  const problems = assessHereAndInClones(build).findings.filter(isWorthAWarning);
  const values = (list) => list.map(({ value }) => value);
  const plain = (text) => text.replaceAll(`${box.path('p')}/`, '');
  const { blockers, others, doubts, unknowns, notes } = outlook;
  return {
    build,
    choices,
    outlook,
    problems,
    java: Number(choices.java.value),
    jars: values(choices.jars),
    options: values([...choices.jvmOptions, ...choices.antArguments]),
    /** All that init says besides its choices. */
    said: plain(
      [...blockers, ...others, ...doubts]
        .map((finding) => describeFinding(finding, conf))
        .concat(unknowns, notes)
        .join('\n'),
    ),
    /** Doctor's findings, each as its severity and the options of `antkit pin`. */
    fixes: problems.map((finding) => {
      const pin = /^antkit pin --file \S+ ([^&]*)/.exec(commandFor(finding.remedy, conf) ?? '');
      return `${stopsPlainAnt(finding) ? 'error' : 'warning'} ${pin?.[1] ?? ''}`.trim();
    }),
  };
}
