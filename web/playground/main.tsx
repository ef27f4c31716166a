import '../shared/theme.css';
import '../shared/ui/ui.css';
import { createRoot } from 'react-dom/client';
import { applyTheme, savedTheme } from '../shared/theme.ts';
import { App } from './frame/App.tsx';
import { Navigation } from './model/navigation.ts';
import { goOfflineWhenQuiet } from '../shared/offline/register.ts';

applyTheme(savedTheme());
const navigation = new Navigation();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App navigation={navigation} />);
goOfflineWhenQuiet(navigation.bench);
