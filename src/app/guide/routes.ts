export type Section = 'learn' | 'reference';

export interface Route {
  readonly section: Section;
  /** An exercise's id, or a topic of the reference. It is empty for the section's contents. */
  readonly page: string;
}

/** A fragment with `=` is a shared query. */
export function routeOf(fragment: string): Route | undefined {
  const [, section, page = ''] = /^#(learn|reference)(?:\/([^=]*?))?\/?$/.exec(fragment) ?? [];
  return section ? { section: section as Section, page } : undefined;
}

export function linkTo(section: Section, page = ''): string {
  return page ? `#${section}/${page}` : `#${section}`;
}
