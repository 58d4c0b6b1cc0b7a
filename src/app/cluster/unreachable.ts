import type { Access } from '../../cluster/access.ts';
import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';

const LOCAL_HOST =
  /^(localhost|127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|\[(::1\]|f[cde]))|\.(local|internal)$|^[^.]+$/i;

/** Names the likely causes of a failed request, since a browser does not tell a page why it failed. */
export class Unreachable extends PplError {
  constructor({ address, through }: Access, page: Pick<URL, 'protocol' | 'hostname'> = location) {
    const { host, hostname, protocol } = new URL(address);
    const causes = [
      page.protocol === 'https:' && protocol === 'http:' && 'a secure page may not use most http:// addresses',
      'it is down',
      protocol === 'https:' ? 'this browser does not trust its certificate' : 'it wants https://',
      !LOCAL_HOST.test(page.hostname) &&
        `the browser denied this page Local Network Access${LOCAL_HOST.test(hostname) ? '' : ', if it is on your network'} (see the site’s settings)`,
      'its CORS settings leave this page out',
    ].filter((cause) => typeof cause === 'string');
    const direct = `This page could not reach ${host}. Perhaps ${listOf(causes, 'or')}.`;
    super('DATA', through ? 'The ppl-playground command did not answer. Start it again.' : direct);
  }
}
