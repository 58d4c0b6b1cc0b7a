const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // CodeMirror and the dialogs add style elements of their own.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  // Users name the URLs of their data and their cluster.
  'connect-src * blob: data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Puts a content security policy into the built pages. The development server needs inline scripts. */
export function policy() {
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(/<meta charset[^>]*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
  };
}
