import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { fingerprint } from '../src/base/text/fingerprint.js';
import { TEST_TOOLS } from './test-downloads.js';

/** What people put on Ant's classpath, in versions that run on Java 17. */
export const TASK_JARS = [
  'ant-contrib:ant-contrib:1.0b3',
  'com.puppycrawl.tools:checkstyle:12.3.1',
  'junit:junit:4.13.2',
  'org.apache.ivy:ivy:2.5.3',
  'org.jacoco:org.jacoco.ant:0.8.14',
  'org.junit.jupiter:junit-jupiter:5.13.4',
  'org.junit.platform:junit-platform-launcher:1.13.4',
  'org.openjdk.nashorn:nashorn-core:15.6',
];

/** A repository that has them, with all that they need. */
export const TASK_REPOSITORY = path.join(TEST_TOOLS, `task-jars-${fingerprint(TASK_JARS.join())}`);

export function hasTaskJars(): boolean {
  return fs.existsSync(TASK_REPOSITORY);
}

/** Maven resolves each by itself, so that the folder has every version that can win. */
export async function obtainTaskJars(): Promise<void> {
  const partial = path.join(TEST_TOOLS, 'partial-task-jars');
  fs.mkdirSync(partial, { recursive: true });
  for (const jar of TASK_JARS) {
    const words = [
      '-q',
      '-B',
      `-Dmaven.repo.local=${partial}`,
      'dependency:get',
      `-Dartifact=${jar}`,
    ];
    await execa('mvn', words, { cwd: partial, stdin: 'ignore' });
  }
  fs.renameSync(partial, TASK_REPOSITORY);
}
