// What features use of the extension's host, in one import.
export type { Host } from './services';
export { commandLine, runCommand } from './child-process';
export { unsavedDocuments } from './documents';
export { besideColumn, RUN_VIEW_TYPE, showText, textColumn } from './columns';
export { registerShownRun, targetDocument, targetModule, trackModules } from './target';
export type { ShownRun, TargetModule } from './target';
export { registerCommand, reportError } from './errors';
export { withoutLinks } from './notification-text';
export { replyOf, startWorker } from './workers';
