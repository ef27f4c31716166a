import '../shared/theme.css';
import '../shared/ui/ui.css';
import '../shared/workbench/frame/frame.css';
import { createRoot } from 'react-dom/client';
import { goOfflineWhenQuiet } from '../shared/offline/register.ts';
import { applyTheme, savedTheme } from '../shared/theme.ts';
import { App } from './frame/App.tsx';
import { School } from './model/school.ts';

applyTheme(savedTheme());
const school = new School();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App school={school} />);
goOfflineWhenQuiet(school.spaces.bench);
