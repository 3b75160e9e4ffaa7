import './ui/theme.css';
import './ui/ui.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/app';
import { start } from './app/start';

// Where the browser allows no worker, this throws, and index.html's own words stay to say what is needed.
start();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
