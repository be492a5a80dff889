import { realHost } from '../../src/base/host/real-host.js';
import { choosePins } from '../../src/manage/init/choose.js';
import { judgeBuild } from '../../src/manage/needs/build-problems.js';
import { examineBuild } from '../../src/manage/needs/examine-build.js';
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
 */
export async function readBuild(t, files, { java = 17, ant = '1.10.15', variables = {} } = {}) {
  const box = new Sandbox(t);
  const all = {
    '../ant/lib/ant.jar': { 'org/apache/tools/ant/version.txt': `VERSION=${ant}` },
    '../ant/lib/ant-launcher.jar': '',
    '../jdk/bin/javac': '',
    ...(typeof files === 'string' ? { 'build.xml': files } : files),
  };
  for (const [name, content] of Object.entries(all)) {
    const isJar = typeof content === 'object' && !Buffer.isBuffer(content);
    box.write(`p/${name}`, isJar ? await zipOf(content) : content);
  }
  const jdk = recordingJdk(box, 'jdk', java === 8 ? '1.8.0' : `${java}.0.1`);
  const request = fakeRequest({
    ownHome: box.path('ant'),
    variables: { PATH: `${jdk}/bin`, ...variables },
  });
  const host = {
    ...realHost(),
    cwd: box.path('p'),
    accountHome: () => box.path('user'),
    cache: () => ({ folder: box.path('cache'), read: () => undefined, write: () => undefined }),
    cacheFault: () => undefined,
  };
  const build = examineBuild(takeSteps(request, host, 'go on').decided);
  const choices = choosePins(build);
  const { problems } = judgeBuild(build);
  return {
    ...{ choices, problems },
    java: Number(choices.java.value),
    jars: choices.jars.map(({ value }) => value),
    /** Doctor's findings, each as its severity and the options of `antkit pin`. */
    fixes: problems.map(({ failsNow, pin = [] }) =>
      [failsNow ? 'error' : 'warning', ...pin].join(' '),
    ),
  };
}
