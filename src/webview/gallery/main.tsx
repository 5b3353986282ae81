import { render } from 'preact';
import '../page/page.css';
import '../page/controls.css';
import './grid.css';
import './details.css';
import './content.css';
import './syntax.css';
import { Gallery } from './gallery';

render(<Gallery />, document.body);
