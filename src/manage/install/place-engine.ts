import path from 'node:path';
import {
  ENGINE_FOLDER,
  LAZY_BUNDLES,
  LISTENER_JAR,
  NODE_PATH_FILE,
  SCRIPT_ENGINE,
  binaryName,
} from '../../base/home/layout.js';
import { VERSION } from '../../base/home/version.js';
import { engineFile, isPackaged } from '../../base/host/own-process.js';
import type { Draft } from './draft.js';

/** The build puts it here. */
declare const LISTENER_JAR_BASE64: string;

/** Adds the running engine. Returns those of other versions that it removes. */
export function placeEngine({ change, receipt }: Draft): string[] {
  const own = (name: string): string => {
    receipt.engines[`${ENGINE_FOLDER}/${name}`] = VERSION;
    return `${ENGINE_FOLDER}/${name}`;
  };
  if (isPackaged()) {
    change.putCopy(own(binaryName(process.platform, process.arch)), 0o755, engineFile());
  } else {
    change.putText(own(NODE_PATH_FILE), 0o644, `${process.execPath}\n`);
    for (const bundle of LAZY_BUNDLES) {
      change.putCopy(own(bundle), 0o644, path.join(path.dirname(engineFile()), bundle));
    }
    change.putCopy(own(SCRIPT_ENGINE), 0o755, engineFile());
  }
  // Not in the user's cache: in a locked home, no file of the user's may go on Ant's classpath.
  change.putText(own(LISTENER_JAR), 0o644, Buffer.from(LISTENER_JAR_BASE64, 'base64'));

  // Launchers and engine speak a private protocol, which only one version can be sure of.
  const stale = Object.keys(receipt.engines).filter((name) => receipt.engines[name] !== VERSION);
  for (const name of stale) {
    change.remove(name);
    delete receipt.engines[name];
  }
  return stale;
}
