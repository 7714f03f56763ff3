import '../components/index.js';
import { startTheme } from '../components/theme.js';
import './styles/app.css';

startTheme();
