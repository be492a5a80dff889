import { spellWord } from '../../base/words/settings-file.js';

export const PROPERTY_KINDS = ['jar', 'folder', 'file', 'java-home'] as const;

/** A `property` line of antkit.conf: an Ant property whose value is a path on the machine that builds. */
export interface PinnedProperty {
  name: string;
  /** A `folder` holds one jar, under the name of its artifact alone, such as javacc.jar. */
  kind: (typeof PROPERTY_KINDS)[number];
  /** Coordinates for `jar` and `folder`, and paths from antkit.conf for `file`. */
  values: string[];
}

/** In the place of a classifier. It stands for JavaFX's classifier for the system that builds. */
export const PER_SYSTEM = 'per-system';

/** By Adoptium's names for the systems, which the lock has for JDKs too. */
export const SYSTEM_CLASSIFIERS = {
  'linux-x64': 'linux',
  'linux-aarch64': 'linux-aarch64',
  'mac-x64': 'mac',
  'mac-aarch64': 'mac-aarch64',
  'windows-x64': 'win',
};

export function isPerSystem(coordinates: string): boolean {
  return coordinates.endsWith(`:${PER_SYSTEM}`);
}

export function coordinatesIn({ kind, values }: PinnedProperty): string[] {
  return kind === 'jar' || kind === 'folder' ? values : [];
}

/** As it stands after `property =`. */
export function spellProperty({ name, kind, values }: PinnedProperty): string {
  return [name, kind, ...values].map(spellWord).join(' ');
}
