import { Monitor, Moon, Sun } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Menu } from './kit/Menu.tsx';
import { chooseTheme, currentTheme, type Theme } from './theme.ts';

const THEMES = {
  system: { label: 'As the system', icon: Monitor },
  light: { label: 'Light', icon: Sun },
  dark: { label: 'Dark', icon: Moon },
};

export function ThemeMenu(): ReactElement {
  const [theme, setTheme] = useState(currentTheme);
  const items = (Object.keys(THEMES) as Theme[]).map((choice) => ({
    ...THEMES[choice],
    onSelect(): void {
      chooseTheme(choice);
      setTheme(choice);
    },
  }));
  return <Menu label="Theme" iconOnly variant="quiet" icon={THEMES[theme].icon} items={items} />;
}
