import { expect, test } from 'vitest';
import { pageHtml } from '../../../src/features/run-view/html';

const RESOURCES = {
  script: 'https://a/"><img>.js',
  stylesheet: 'https://a/s.css',
  origin: 'https://a',
  nonce: 'N',
};

test('the policy allows our script and our style sheet, and nothing else', () => {
  expect(/Content-Security-Policy" content="([^"]*)"/.exec(pageHtml(RESOURCES))[1].split('; ')).toEqual([
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    'style-src https://a',
    "script-src 'nonce-N'",
  ]);
});

test("the extension's own path stays inside its attribute", () => {
  expect(pageHtml(RESOURCES)).toContain('src="https://a/&#34;&#62;&#60;img&#62;.js"');
});
