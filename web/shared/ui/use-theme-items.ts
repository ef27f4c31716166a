import { useState } from 'react';
import { chooseTheme, savedTheme, type ThemeChoice } from '../theme.ts';
import type { MenuItem } from './Menu.tsx';

const THEMES: readonly (readonly [ThemeChoice, string])[] = [
  ['system', 'System theme'],
  ['light', 'Light theme'],
  ['dark', 'Dark theme'],
];

export function useThemeItems(): MenuItem[] {
  const [theme, setTheme] = useState(savedTheme);
  return THEMES.map(([choice, label]) => ({
    label,
    checked: theme === choice,
    perform() {
      chooseTheme(choice);
      setTheme(choice);
    },
  }));
}
