/** What the launcher in .build/editor/ tells the suite. */
export const settings: {
  workspace: string;
  screenshots: string;
  /** Chromium and Electron both write their debugging port into this folder. */
  browserProfile: string;
  report: string;
  grep: string;
} = JSON.parse(process.env.PMOD_EDITOR_SUITE ?? '{}');
