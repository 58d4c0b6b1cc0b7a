import { SERVED_META, type Served } from '../../common/served.ts';

const content = document.querySelector<HTMLMetaElement>(`meta[name="${SERVED_META}"]`)?.content;

/** What the `ppl-playground` command serves with this page. Absent on any other host. */
export const served: Served | undefined = content ? JSON.parse(decodeURIComponent(content)) : undefined;
