// The run view takes a whole document, so it has a frame, as it has a web view in the editor.
import { mountRunView } from '#run-view/page/mount';
import './theme.css';

Object.assign(window, { mountRunView });
