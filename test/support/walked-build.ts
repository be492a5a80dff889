import { evaluate, passesGuards } from '../../src/build-file/walk/conditions.js';
import { pathOf } from '../../src/build-file/walk/paths.js';
import { walkBuild } from '../../src/build-file/walk/walk-build.js';

const RECORDED = ['javac', 'junit', 'java', 'exec'];

/** A build whose default target holds `tasks`, on line 3, after `top` on line 2. */
export const projectOf = (tasks, top = '') =>
  `<project name="p" default="main" xmlns:if="ant:if" xmlns:unless="ant:unless">
${top}
<target name="main">${tasks}</target></project>`;

/** Writes a build into a folder of the sandbox, and gives its build file. A string is the build file alone. */
export function writeBuild(box, folder, files) {
  const all = typeof files === 'string' || Buffer.isBuffer(files) ? { 'build.xml': files } : files;
  for (const [name, content] of Object.entries(all)) box.write(`${folder}/${name}`, content);
  return box.path(folder, 'build.xml');
}

/** What the reader makes of a build, with each visit of a task that starts a tool, and each `<fail>` that fires. */
export function walk(file, { comesFirst = () => false, isAbsent, visit } = {}) {
  const [visits, failures] = [[], []];
  const definitions = new Map([['fixed', 'by the user']]);
  const build = { file, definitions, propertyFiles: [], known: {}, variables: {}, isAbsent };
  const walked = walkBuild(build, comesFirst, (task, scope) => {
    const { goal, certainty, isSkipped, properties } = scope;
    visit?.(task, scope);
    if (RECORDED.includes(task.tag)) {
      const classpath = pathOf(task, 'classpath', scope);
      visits.push({ task, goal, certainty, isSkipped, classpath });
    }
    if (task.tag !== 'fail' || isSkipped) return;
    const [condition] = task.children;
    const fires = condition ? evaluate(condition, properties) : passesGuards(task, properties);
    if (fires) failures.push({ kind: 'fail', goal, certainty: fires === true ? certainty : fires });
  });
  return { ...walked, visits, failures };
}
