export { renderPrintable, type Printable } from './render-printable.ts';
export { renderReport } from './render-report.ts';
