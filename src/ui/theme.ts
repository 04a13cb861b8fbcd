export type Theme = 'system' | 'light' | 'dark';

const STORAGE_KEY = 'crawltrail-theme';

export function currentTheme(): Theme {
  const { theme } = document.documentElement.dataset;
  return theme === 'light' || theme === 'dark' ? theme : 'system';
}

export function chooseTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Where storage is blocked, the choice lasts until the tab closes.
  }
}

export function applySavedTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? 'system';
  } catch {
    // Where storage is blocked, the system's theme applies.
  }
}
