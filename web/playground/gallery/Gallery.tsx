import { useState, type ReactElement } from 'react';
import { formatCount } from '../../shared/format.ts';
import { starterFiles } from '../starters/starters.ts';
import { Dialog, type DialogProps } from '../../shared/ui/Dialog.tsx';
import { useNavigation } from '../frame/context.ts';
import { searchExamples, type Example } from './examples.ts';
import './gallery.css';

export function Gallery({ onClose }: DialogProps): ReactElement {
  const navigation = useNavigation();
  const [query, setQuery] = useState('');
  const found = searchExamples(query);

  const open = ({ language, script }: Example): void => {
    onClose();
    void navigation.visit({ lang: language.name, script, files: starterFiles() });
  };

  return (
    <Dialog title="Examples" className="gallery" onClose={onClose}>
      <div className="gallery-search">
        <input
          data-first
          type="search"
          aria-label="Search the examples"
          placeholder="Search by topic, command or language"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
        <span role="status">{formatCount(found.length, 'example')}</span>
      </div>
      <div className="dialog-body">
        {found.length === 0 && <p className="empty">No example has all of those words.</p>}
        <ul>
          {found.map((example) => (
            <li key={example.title}>
              <button onClick={() => open(example)}>
                <strong>{example.title}</strong> <small>{example.language.title}</small>{' '}
                <span>{example.summary}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
