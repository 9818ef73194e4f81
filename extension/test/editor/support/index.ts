export { openFile, openUntitled, positionOf, workspaceUri, writeFile } from './files';
export { test } from './suite';
export { until } from './until';
export { notification, pick, screenshot, setTheme, webview, workbench } from './window';
