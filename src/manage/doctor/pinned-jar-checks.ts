import { countJars, jarName } from '../../start/model/lock.js';
import { allJarsIn } from '../../start/steps/project/locked-jars.js';
import { soundStoredJar } from '../store/fetch-jars.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';

const FETCH = 'antkit cache warm';

export function checkPinnedJars({ context }: Setup): Finding[] {
  const { project, jarsToFetch = [] } = context;
  const changed = allJarsIn(context).filter(
    (jar) => !jarsToFetch.includes(jar) && !soundStoredJar(jar),
  );
  const findings: Finding[] = [];
  if (jarsToFetch.length > 0) {
    const problem = `${project?.file} asks for ${countJars(jarsToFetch)}, which the first build will fetch. So no trial build was run.`;
    findings.push({ check: 'project', severity: 'warning', problem, fix: FETCH });
  }
  if (changed.length > 0) {
    const problem = `These fetched jars no longer have the checksums in the lock file: ${changed.map(jarName).join(', ')}`;
    findings.push({ check: 'damaged-jar', severity: 'error', problem, fix: FETCH });
  }
  return findings;
}
