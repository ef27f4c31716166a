// Light or dark: the user's choice if they made one, else the system's. theme.css reads `data-theme`.

export type ThemeChoice = 'system' | 'light' | 'dark';

const KEY = 'tidepool.theme';
const DARK = '(prefers-color-scheme: dark)';

export function savedTheme(): ThemeChoice {
  try {
    const saved = localStorage.getItem(KEY);
    return saved === 'light' || saved === 'dark' ? saved : 'system';
  } catch {
    return 'system';
  }
}

export function applyTheme(choice: ThemeChoice): void {
  document.documentElement.dataset.theme = choice;
}

export function chooseTheme(choice: ThemeChoice): void {
  applyTheme(choice);
  try {
    localStorage.setItem(KEY, choice);
  } catch {
    // Storage is blocked, so the choice lasts as long as the page.
  }
}

/** For what is not drawn with CSS alone. Returns a function that stops it. */
export function watchTheme(listener: () => void): () => void {
  const system = matchMedia(DARK);
  const observer = new MutationObserver(listener);
  system.addEventListener('change', listener);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => {
    system.removeEventListener('change', listener);
    observer.disconnect();
  };
}
