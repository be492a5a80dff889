import type { Stop } from '../../../build-file/walk/stops.js';
import { walkBuild, type Build } from '../../../build-file/walk/walk-build.js';
import { readBuildChoice } from '../../../complete/model/ant-arguments.js';
import type { Given } from '../../../start/model/decisions.js';
import { noFacts, type Facts } from '../model/facts.js';
import { byWeight, isEveryday, type Need } from '../model/need.js';
import { noteClasspathUse } from './classpath-uses.js';
import { Downloads } from './downloads.js';
import { noteFailure } from './failures.js';
import { noteIdeParts } from './ide-parts.js';
import { noteJavac } from './javac.js';
import { noteJdkParts } from './jdk-parts.js';
import { noteMissingFolders } from './missing-folders.js';
import { noteOutputs } from './outputs.js';
import { TaskJars } from './task-jars.js';
import { noteVersions } from './versions.js';

/** What a build asks for, whatever tools this machine has. Each list has the weightiest first. */
export interface BuildFacts extends Facts {
  buildFile: string;
  /** False if it is missing, or is no build file. */
  isBuild: boolean;
  /** False if any part could not be read. */
  isWhole: boolean;
  stops: Stop[];
  targets: string[];
  defaultTarget: string | undefined;
}

/** What a task reads is noted before what it writes. */
const VISITORS = [
  noteJavac,
  noteJdkParts,
  noteIdeParts,
  noteVersions,
  noteFailure,
  noteClasspathUse,
  noteMissingFolders,
  noteOutputs,
];

/** Reads the build that a plan would run, with the properties that the plan would give it. */
export function gatherFacts(
  given: Given,
  buildFile: string,
  isAbsent?: (path: string) => boolean,
): BuildFacts {
  const facts: Facts = { ...noFacts(), javaHome: given.java?.home };
  const followers = [new TaskJars(facts), new Downloads(facts)];
  const { isBuild, gaps, stops, passed, targets, defaultTarget } = walkBuild(
    { ...startOf(given), file: buildFile, isAbsent },
    isEveryday,
    (task, scope) => {
      facts.buildFiles.add(task.file);
      if (scope.properties.get('ant.file')?.text === buildFile) facts.imports.add(task.file);
      for (const visit of VISITORS) visit(task, scope, facts);
      for (const follower of followers) follower.note(task, scope);
    },
  );

  const unread = passed
    ? [{ file: buildFile, line: 1, what: `the whole build, as it passes the limit on ${passed}` }]
    : [];
  // What was not read may undo anything that was.
  const weighed = <Kind extends Need>(needs: Kind[]): Kind[] =>
    needs
      .map((need) => (passed && need.certainty === 'sure' ? { ...need, certainty: 'maybe' } : need))
      .sort(byWeight);
  return {
    ...facts,
    buildFile,
    isBuild,
    isWhole: isBuild && unread.length + gaps.length === 0,
    stops,
    targets,
    defaultTarget,
    java: weighed(facts.java),
    ant: weighed(facts.ant),
    jars: weighed(facts.jars),
    classReferences: weighed(facts.classReferences),
    compilations: weighed(facts.compilations),
    classpathUses: weighed(facts.classpathUses),
    failures: weighed(facts.failures),
    missingFolders: weighed(facts.missingFolders),
    oldAddresses: weighed(facts.oldAddresses),
    resolutions: weighed(facts.resolutions),
    transformations: weighed(facts.transformations),
    unknowns: [...unread, ...gaps, ...facts.unknowns],
  };
}

/** The properties and variables that the plan gives a build. */
export function startOf(given: Given): Omit<Build, 'file'> {
  const texts = (words: { text: string }[] = []): string[] => words.map(({ text }) => text);
  const jvmProperties = texts(given.jvmOptions).filter((word) => /^-D.*=/.test(word));
  const choice = readBuildChoice([...jvmProperties, ...texts(given.antArguments ?? given.words)]);
  const known = {
    'user.dir': given.host.cwd,
    'user.home': given.host.accountHome(),
    'ant.home': given.antHome?.path,
    'ant.library.dir': given.classpath?.antLib,
  };
  const variables = { ANT_HOME: given.antHome?.path, ...given.request.variables };
  return { ...choice, known, variables };
}
