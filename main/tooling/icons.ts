/** `npm run icons`: draws assets/icons/icon.png from icon.svg. electron-builder makes each system's format from it. */
import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import { launchChromium } from './chromium.ts';

const SIDE_PX = 1024;

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: SIDE_PX, height: SIDE_PX } });
await page.setContent(`<body style="margin: 0">${readFileSync(assetPath('icons/icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: assetPath('icons/icon.png'), omitBackground: true });
await browser.close();
