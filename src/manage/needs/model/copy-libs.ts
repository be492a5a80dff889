import type { ProjectSettings } from '../../../start/model/project.js';

/** NetBeans' builds load two tasks of the IDE's from here. */
export const COPY_LIBS_PROPERTY = 'libs.CopyLibs.classpath';
export const COPY_LIBS_PACKAGE = 'org/netbeans/modules/java/j2seproject/copylibstask/';

/** Beside antkit.conf: a jar with antkit's own version of those tasks. Many projects have Git ignore `*.jar`. */
export const COPY_LIBS_FILE = 'antkit.copylibs';

export function needsCopyLibs({ properties = [] }: ProjectSettings): boolean {
  return properties.some(({ kind, values }) => kind === 'file' && values.includes(COPY_LIBS_FILE));
}
