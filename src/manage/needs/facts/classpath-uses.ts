import { pathOf } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import {
  childrenNamed,
  isTrue,
  withDescendants,
  type Task,
} from '../../../build-file/walk/task.js';
import type { Facts } from '../model/facts.js';
import { needAt } from '../model/need.js';

/** These look at a classpath, and run nothing on it. */
const RUNS_NO_CLASS =
  /^(javac|javadoc|depend|available|condition|path|manifestclasspath|pathconvert)$/;
const ALWAYS_FORKS = /^(testng)$/;

/** Notes what a jar on Ant's own classpath could change: the classes that tasks load, and the tests for them. */
export function noteClasspathUse(task: Task, scope: Scope, facts: Facts): void {
  const { tag, attributes, written } = task;
  for (const element of withDescendants(task)) {
    const { name, uri } = element.attributes;
    if (element.tag === 'typefound')
      facts.typeTests.push(needAt(element, scope, uri ?? name ?? ''));
  }
  if (choosesNoProcessor(task)) facts.transformations.push(needAt(task, scope, `<${written}>`));

  const hasClasspath =
    (attributes.classpath ?? attributes.classpathref) !== undefined ||
    childrenNamed(task, 'classpath').length > 0;
  if (RUNS_NO_CLASS.test(tag) || !(hasClasspath || tag === 'java')) return;
  facts.classpathUses.push({
    ...needAt(task, scope, `<${written}>`),
    tag,
    path: pathOf(task, 'classpath', scope),
    isForked: isForked(task) || ALWAYS_FORKS.test(tag),
  });
}

/** For `<junit>`, a test or a batch of tests may ask for it. */
export function isForked(task: Task): boolean {
  return [task, ...task.children].some(({ attributes }) => isTrue(attributes.fork));
}

function choosesNoProcessor(task: Task): boolean {
  const isReport = task.tag === 'junitreport' && childrenNamed(task, 'report').length > 0;
  const transforms = isReport || task.tag === 'xslt' || task.tag === 'style';
  return transforms && !withDescendants(task).some(({ tag }) => tag === 'factory');
}
