/** A version of OpenSearch, such as `3.4` or `2.19.1`. */
export type Version = `${number}.${number}`;

/** The version whose answers the engine gives. */
export const FOLLOWED_VERSION: Version = '3.8';

/** Reads the major and minor number of a version such as `3.3.2` or `3.9.0-SNAPSHOT`. PPL changes only with those. */
export function readVersion(text: string): Version | undefined {
  const [, major, minor = '0'] = /^v?(\d{1,2})(?:\.(\d{1,2})(?:[.-][\w.-]+)?)?$/.exec(text.trim()) ?? [];
  return major === undefined ? undefined : `${Number(major)}.${Number(minor)}`;
}

export function isBefore(a: Version, b: Version): boolean {
  const [[major, minor], [otherMajor, otherMinor]] = [a, b].map((version) => version.split('.').map(Number));
  return major < otherMajor || (major === otherMajor && minor < otherMinor);
}
