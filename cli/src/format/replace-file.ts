export { replaceFile } from '../support/replace-file';
