import type { ReactElement } from 'react';
import { languages, type LanguageName } from 'tidepool-sh';
import { Icon } from './Icon.tsx';

interface LanguageSelectProps {
  readonly label: string;
  readonly value: LanguageName;
  readonly onChange: (lang: LanguageName) => void;
}

export function LanguageSelect({ label, value, onChange }: LanguageSelectProps): ReactElement {
  return (
    <span className="select">
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.target.value as LanguageName)}
      >
        {languages.map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      <Icon name="down" />
    </span>
  );
}
