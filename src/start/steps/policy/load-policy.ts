import { UserError } from '../../../base/errors/user-error.js';
import { LOCK_FILE, OWN_FOLDER, POLICY_FILE } from '../../../base/home/layout.js';
import { isFolder, type FileSystem } from '../../../base/host/host.js';
import { child, type Paths } from '../../../base/paths/paths.js';
import { LARGEST_SETTINGS_FILE } from '../../../base/words/settings-file.js';
import { enclosingHomes } from '../../model/corrected-setting.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { setting, type Request } from '../../model/request.js';
import { parsePolicy } from './parse-policy.js';
import type { Policy } from '../../model/policy.js';
import { administratorsTask } from './remedy.js';

export function loadPolicy({ request, host, paths }: Given): Pick<Decisions, 'policy'> {
  return { policy: governingPolicy(request, host.files, paths) };
}

/** The policy of the launcher's own home, or else of the home that ANT_HOME names. */
export function governingPolicy(
  request: Request,
  files: FileSystem,
  paths: Paths,
): Policy | undefined {
  const named = setting(request, 'ANT_HOME');
  const own = policyIn(files, paths, request.ownHome);
  if (own !== undefined || named === undefined) return own;
  const given = paths.fromUser(named);
  const home = [given, ...enclosingHomes(paths, given)].find((folder) =>
    isFolder(files, child(paths, folder, OWN_FOLDER)),
  );
  return home === undefined ? undefined : policyIn(files, paths, home);
}

export function policyIn(files: FileSystem, paths: Paths, home: string): Policy | undefined {
  const file = child(paths, home, POLICY_FILE);
  const size = files.stat(file)?.size;
  if (size === undefined && !files.stat(child(paths, home, LOCK_FILE))) return undefined;
  const bytes = (size ?? 0) <= LARGEST_SETTINGS_FILE ? files.read(file) : undefined;
  const task = (action: string): string =>
    administratorsTask(files, child(paths, home, OWN_FOLDER), action);
  if (bytes !== undefined)
    return { ...parsePolicy(file, bytes, () => task('fix the policy')), file, home };
  const fault =
    size === undefined
      ? 'is missing'
      : size > LARGEST_SETTINGS_FILE
        ? 'is over 1 MB'
        : 'cannot be read';
  throw new UserError(
    `${file} ${fault}, and this Ant is locked.`,
    task('restore the policy, or unlock this Ant with antkit unlock'),
  );
}
