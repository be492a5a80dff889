import fs from 'node:fs';
import path from 'node:path';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { realFiles } from '../../base/host/real-files.js';
import { ANT_JAR, LAUNCHER_JAR, holdsAnt } from '../../base/jar/holds-ant.js';
import { antVersionIn } from './ant-files.js';
import { RECENT_ANT } from '../sites/ant-releases.js';
import { checksumOf } from './record/checksums.js';
import type { Receipt } from './record/receipt.js';
import { readLaunchersVersion } from '../../base/jar/ant-version.js';
import { damagedJars } from './record/damaged-jars.js';

/** Which Ant the user asked for. All of it may be left out. */
export interface AntSource {
  from?: string;
  antVersion?: string;
  mirror?: string;
  sha512?: string;
}

/** An Ant that is there stays, unless another is asked for or the one asked for is damaged. */
export function needsAnt(home: string, receipt: Receipt, source: AntSource): boolean {
  if (source.from !== undefined) return true;
  if (!holdsAnt(realFiles, home)) {
    if (source.antVersion === undefined && source.mirror === undefined) checkMeantAsHome(home);
    return true;
  }
  if (source.antVersion !== undefined) {
    return (
      source.antVersion !== antVersionIn(home) ||
      hasDamagedJars(home, receipt) ||
      damagedCore(home).length > 0
    );
  }
  refuseDamagedCore(home);
  if (source.sha512 === undefined) return false;
  throw new UserError(
    `--sha512 has no archive to check: ${home} already holds an Ant.`,
    'Add --ant-version or --from to replace that Ant, or leave out --sha512.',
    WRONG_USAGE,
  );
}

/** The option that makes install fetch the home's own version of Ant again. */
export function repairOption(home: string): string {
  const version =
    antVersionIn(home) ?? readLaunchersVersion(realFiles, path.join(home, LAUNCHER_JAR));
  return `--ant-version ${version ?? RECENT_ANT}`;
}

function damagedCore(home: string): string[] {
  return damagedJars(home, [LAUNCHER_JAR, ANT_JAR], {});
}

function refuseDamagedCore(home: string): void {
  const [damaged] = damagedCore(home);
  if (damaged === undefined) return;
  throw new UserError(
    `${path.join(home, damaged)} is damaged, so this Ant cannot run.`,
    `To fetch it again, add ${repairOption(home)}; or give --from a good copy.`,
  );
}

function hasDamagedJars(home: string, { antFiles, checksums }: Receipt): boolean {
  return Object.entries({ ...checksums, ...antFiles }).some(
    ([name, sum]) => name.startsWith('lib/') && checksumOf(path.join(home, name)) !== sum,
  );
}

/** A mistyped ANT_HOME must not get a whole Ant strewn among its files. */
function checkMeantAsHome(home: string): void {
  const [other] = fs
    .readdirSync(home)
    .filter((name) => ![OWN_FOLDER, 'lib', 'lost+found'].includes(name) && !name.startsWith('.'));
  if (other === undefined) return;
  const parent = path.dirname(home);
  const remedy = holdsAnt(realFiles, parent)
    ? `Did you mean --ant-home ${parent}?`
    : fs.existsSync(path.join(home, ANT_JAR))
      ? 'To repair that Ant, add --ant-version or --from.'
      : 'Name an Ant or an empty folder, or add --ant-version to put Ant there anyway.';
  throw new UserError(`${home} is not empty, but holds no Ant: it has no ${LAUNCHER_JAR}.`, remedy);
}
