import { SITE_KEYS, type ProjectSettings, type SiteKey, type Sites } from './project.js';
import { setting, type Request } from './request.js';

/** The variable that takes the place of each site of antkit.conf. */
export const SITE_VARIABLES: Record<SiteKey, string> = {
  'ant-site': 'ANTKIT_ANT_DOWNLOAD_SITE',
  'jdk-site': 'ANTKIT_JDK_SITE',
  'maven-site': 'ANTKIT_MAVEN_SITE',
};

export const DEFAULT_SITES: Record<SiteKey, string> = {
  'ant-site': 'https://dlcdn.apache.org/',
  'jdk-site': 'https://api.adoptium.net/',
  'maven-site': 'https://repo.maven.apache.org/maven2/',
};

/** Apache's main site keeps only the newest releases. */
export const ANT_ARCHIVE_VARIABLE = 'ANTKIT_ANT_ARCHIVE_SITE';
export const DEFAULT_ANT_ARCHIVE = 'https://archive.apache.org/dist/';

/** The project's sites that no variable overrides. */
export function sitesInForce(request: Request, project: ProjectSettings | undefined): Sites {
  const keys = SITE_KEYS.filter(
    (key) => project?.sites?.[key] !== undefined && !setting(request, SITE_VARIABLES[key])?.trim(),
  );
  return Object.fromEntries(keys.map((key) => [key, project?.sites?.[key]]));
}

/** In the record of a fetched Ant or JDK. */
export interface Provenance {
  /** Present if it came only from sites that projects named, and not from a site of the user's. */
  sites?: string[];
}

/**
 * For a project that pins no checksum, and has `site` in force. Any clone can name a site, so what one
 * project's site supplied must not run in a project that names another.
 */
export function mayServe({ sites }: Provenance, site: string | undefined): boolean {
  return (
    sites === undefined || (site !== undefined && Array.isArray(sites) && sites.includes(site))
  );
}

export function suppliedBy(site: string | undefined): Provenance {
  return site === undefined ? {} : { sites: [site] };
}
