// What Export offers, in the editor and in the page.

export const EXPORT_FORMATS = {
  latex: { title: 'LaTeX', extension: 'tex' },
  csv: { title: 'CSV', extension: 'csv' },
  markdown: { title: 'Markdown', extension: 'md' },
  svg: { title: 'SVG', extension: 'svg' },
  dot: { title: 'DOT', extension: 'dot' },
  html: { title: 'HTML', extension: 'html' },
};

export type ExportChoice = { readonly title: string } & (
  | { readonly what: 'drawing'; readonly format: 'svg' }
  | { readonly what: 'trace'; readonly format: 'latex' | 'csv' | 'markdown' }
  | { readonly what: 'page'; readonly format: 'html' }
  | {
      readonly what: 'rules' | 'structure' | 'states';
      readonly format: 'latex' | 'svg' | 'dot';
      readonly fullRules?: true;
    }
);

const CHOICES: readonly ExportChoice[] = [
  { title: 'Drawing in the run view', what: 'drawing', format: 'svg' },
  { title: 'Rules', what: 'rules', format: 'latex' },
  ...(['latex', 'csv', 'markdown'] as const).map((format) => ({
    title: 'Trace',
    what: 'trace' as const,
    format,
  })),
  ...(['svg', 'dot'] as const).flatMap((format): ExportChoice[] => [
    { title: 'Structure', what: 'structure', format },
    { title: 'State diagram', what: 'states', format },
    { title: 'State diagram with its rules in full', what: 'states', format, fullRules: true },
  ]),
  { title: 'Page that edits, runs and verifies', what: 'page', format: 'html' },
];

export interface Exported {
  readonly text: string;
  /** Why the text is not all there is. */
  readonly warning?: string;
}

export const labelOf = ({ title, format }: ExportChoice): string =>
  `${title} as ${EXPORT_FORMATS[format].title}`;

export const isOfRun = ({ what }: ExportChoice): boolean => what === 'trace' || what === 'drawing';

export const needsModule = (choice: ExportChoice): boolean => isOfRun(choice) || choice.what === 'structure';

/** No rule sets are listed for membranes and neurons, which have rules but no state diagram. */
export function choicesFor(
  file: Readonly<Record<'modules' | 'ruleSets', readonly string[]>>,
): ExportChoice[] {
  const [hasModule, hasStates] = [file.modules.length > 0, file.ruleSets.length > 0];
  return CHOICES.filter((choice) => {
    if (needsModule(choice)) return hasModule;
    return choice.what === 'page' || hasStates || (choice.what === 'rules' && hasModule);
  });
}

/** `name` is that of the module or the rule set, and `step` that of a drawing. */
export function exportName(
  choice: ExportChoice,
  name: string,
  run: { seed?: number; step?: number },
): string {
  const what = choice.what === 'drawing' ? `step-${run.step}` : choice.what;
  const seeded = isOfRun(choice) && run.seed !== undefined ? `-seed-${run.seed}` : '';
  return `${name}-${what}${seeded}.${EXPORT_FORMATS[choice.format].extension}`;
}
