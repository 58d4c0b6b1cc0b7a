// Blocks the first paint, so that a remembered theme never flashes. src/app/theme.ts writes the key.
try {
  const theme = localStorage.getItem('ppl-playground:v1:theme');
  if (theme === 'light' || theme === 'dark') document.documentElement.dataset.theme = theme;
} catch {
  // Without storage, the page follows the system.
}
