import { readBuildChoice } from '../../complete/model/ant-arguments.js';
import { walkBuild } from '../../build-file/walk/walk-build.js';
import type { Given } from '../../start/model/decisions.js';
import { byWeight, isEveryday, type Need } from './model/need.js';
import { noFacts, type Facts } from './model/facts.js';
import { noteJavac } from './facts/javac.js';
import { noteJdkParts } from './facts/jdk-parts.js';
import { noteOutputs } from './facts/outputs.js';
import { TaskJars } from './facts/task-jars.js';
import { noteVersions } from './facts/versions.js';

/** What a build asks for, whatever this machine has. Each list has the weightiest first. */
export interface BuildFacts extends Facts {
  buildFile: string;
  /** False if it is missing, or is no build file. */
  isBuild: boolean;
  /** False if any part could not be read. */
  isWhole: boolean;
}

/** Reads the build that a plan would run, with the properties that the plan would give it. */
export function gatherFacts(given: Given, buildFile: string): BuildFacts {
  const facts = noFacts();
  const taskJars = new TaskJars(facts);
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
  const { isBuild, gaps, faults, passed } = walkBuild(
    { ...choice, known, variables, file: buildFile },
    isEveryday,
    (task, scope) => {
      for (const rule of [noteJavac, noteJdkParts, noteVersions, noteOutputs])
        rule(task, scope, facts);
      taskJars.note(task, scope);
    },
  );

  const unread = [
    ...faults.map(({ file, line }) => ({
      file,
      line,
      what: 'the build from here on, as it is not well-formed',
    })),
    ...(passed
      ? [{ file: buildFile, line: 1, what: `the whole build, as it passes the limit on ${passed}` }]
      : []),
  ];
  // What was not read may undo anything that was.
  const weighed = <Kind extends Need>(needs: Kind[]): Kind[] =>
    needs
      .map((need) =>
        unread.length > 0 && need.certainty === 'sure' ? { ...need, certainty: 'maybe' } : need,
      )
      .sort(byWeight);
  return {
    ...{ ...facts, buildFile, isBuild, isWhole: isBuild && unread.length + gaps.length === 0 },
    ...{ java: weighed(facts.java), ant: weighed(facts.ant), jars: weighed(facts.jars) },
    ...{
      imports: weighed(facts.imports),
      classReferences: weighed(facts.classReferences),
      reports: weighed(facts.reports),
    },
    junitImports: weighed(facts.junitImports),
    unknowns: [...unread, ...gaps, ...facts.unknowns],
  };
}
