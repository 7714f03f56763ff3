import '../components/index.js';
import { startTheme } from '../components/theme.js';
import './shell/app.js';
import './styles/app.css';

startTheme();
