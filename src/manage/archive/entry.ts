/** One item of an archive or a folder. Its content can only be read before the next is asked for. */
export interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'symlink' | 'hardlink' | 'special';
  size: number;
  isExecutable: boolean;
  content: () => AsyncIterable<Uint8Array>;
  linkTarget: () => Promise<string>;
}

/** Something to unpack. Each call of `entries` reads it from the start. */
export interface Archive {
  /** The path or URL that the user knows it by. */
  label: string;
  entries: () => AsyncIterable<Entry>;
}
