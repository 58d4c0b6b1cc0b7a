export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Safari reads the URL after the click has returned, so it cannot be revoked at once.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
