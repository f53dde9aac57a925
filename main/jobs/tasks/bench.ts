import type { OutputFile } from '../../../core/formats/files.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';
import type { BenchDocumentRequest } from '../../reports/render-bench-document.ts';

export const benchTasks = {
  async renderBenchDocument(request: BenchDocumentRequest, report: ReportProgress): Promise<Result<OutputFile>> {
    report({ fraction: 0, stage: 'Writing the document' });
    return (await import('../../reports/render-bench-document.ts')).renderBenchDocument(request);
  },
};
