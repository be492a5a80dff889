import { oldestJavaFor } from '../../start/steps/java/ant-needs.js';
import type { ReadBuild } from '../needs/analysis/read-build.js';
import type { Finding } from '../needs/model/finding.js';
import { suitableAnt } from '../needs/rules/ant.js';
import { chosen, kept, type Choice } from './choice.js';

export interface AntChoice extends Choice {
  /** The Ant in use, which stays if no site has the chosen one. */
  otherwise?: string;
}

/** `applied` are the findings whose remedies init carries out. */
export function settleAnt(build: ReadBuild, java: number, applied: Finding[]): AntChoice {
  const { project, antVersion } = build.given;
  if (project?.ant !== undefined) return kept(project.ant);
  const inUse = antVersion?.();
  for (const { cause, remedy } of applied) {
    if (remedy.kind === 'conf' && remedy.lines.ant !== undefined)
      return { ...chosen(remedy.lines.ant, cause), otherwise: inUse };
  }
  if (inUse === undefined)
    return chosen(suitableAnt(build, java), 'No Ant is in use, and this one suits the build.');
  if (java < oldestJavaFor(inUse))
    return chosen(suitableAnt(build, java), `Ant ${inUse} does not run on Java ${java}.`);
  return chosen(inUse, 'It is in use, and suits the build.');
}
