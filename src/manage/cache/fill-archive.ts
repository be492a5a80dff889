import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Cache } from '../../base/host/host.js';
import { realFiles } from '../../base/host/real-files.js';
import {
  ARCHIVE_FOLDER,
  RECORD_FORMAT,
  archiveName,
  recordName,
  type ArchiveRecord,
} from '../../start/steps/tuning/archive-record.js';
import type { Recipe } from '../../start/model/plan.js';
import { stampOf } from '../../start/steps/tuning/recipe.js';
import { writeCompatibility } from '../../start/steps/tuning/compatibility-record.js';
import { Training } from './training/training.js';

const ROOM_NEEDED = 300 * 1024 * 1024;
/** Any later write to the archive gives it another time, however soon it comes. */
const ARCHIVE_TIME = new Date('2020-01-01T00:00:00Z');

/**
 * Trains on antkit's own small build, never on the user's, and publishes only an archive that works.
 * Returns why the JVM gave none, if it did not.
 */
export async function fillArchive(cache: Cache, recipe: Recipe): Promise<string | undefined> {
  const folder = path.join(cache.folder, ARCHIVE_FOLDER);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { bavail, bsize } = fs.statfsSync(folder);
  if (bavail * bsize < ROOM_NEEDED) {
    throw new UserError(`${cache.folder} has under 300 MB free.`, 'Free some space there.');
  }
  const work = fs.mkdtempSync(path.join(folder, 'training-'));
  try {
    const training = new Training(work, recipe);
    const failure = await training.makeArchive();
    if (failure === undefined) publish(cache, recipe, training.archive);
    else if (recipe.unprovenOptions) writeCompatibility(cache, recipe.key, failure);
    return failure;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

function publish(cache: Cache, recipe: Recipe, made: string): void {
  // On disk before the record says so: a power cut must not leave an archive of zeros.
  fs.chmodSync(made, 0o600);
  const descriptor = fs.openSync(made, 'r+');
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
  fs.utimesSync(made, ARCHIVE_TIME, ARCHIVE_TIME);

  const record: ArchiveRecord = {
    format: RECORD_FORMAT,
    recipe,
    archiveStamp: stampOf(realFiles, made),
  };
  fs.renameSync(made, path.join(cache.folder, archiveName(recipe.key)));
  if (cache.write(recordName(recipe.key), JSON.stringify(record)) === undefined) {
    throw new UserError(
      `cannot write in ${cache.folder}.`,
      'Check its permissions and free space.',
    );
  }
}
