import { useState } from 'react';
import { useMediaQuery } from '../ui/use-media-query.ts';

/** Also read by public/theme.js, before the first paint. */
const STORAGE_KEY = 'ppl-playground:v1:theme';

function remember(theme: string | undefined): void {
  try {
    if (theme) localStorage.setItem(STORAGE_KEY, theme);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Without storage, the choice lasts for this visit.
  }
}

/** Switching to the system's own theme forgets the choice, so that the page follows the system again. */
export function useTheme(): { dark: boolean; toggle(): void } {
  const { dataset } = document.documentElement;
  const system = useMediaQuery('(prefers-color-scheme: dark)') ? 'dark' : 'light';
  const [chosen, setChosen] = useState(dataset.theme);
  const dark = (chosen ?? system) === 'dark';

  function toggle(): void {
    const other = dark ? 'light' : 'dark';
    const choice = other === system ? undefined : other;
    if (choice) dataset.theme = choice;
    else delete dataset.theme;
    remember(choice);
    setChosen(choice);
  }

  return { dark, toggle };
}
