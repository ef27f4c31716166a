// The docs follow the theme that was chosen in the playground.
import { applyTheme, savedTheme } from '../shared/theme.ts';

applyTheme(savedTheme());
