import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { isExport, readExport } from './instruments/exports.ts';
import { isRackScan, openRackScan, readRackScan } from './instruments/rack-scan.ts';
import { compareWellNames, type InstrumentFormat, type Signal } from './instruments/signal.ts';
import { readWithinLimits } from './read-within-limits.ts';
import { refuse } from './table/refusal.ts';
import { chooseSheet, confirmEncoding, type Source } from './table/source.ts';

export interface InstrumentWell extends Pick<
  Signal,
  'well' | 'sample' | 'sampleName' | 'target' | 'dye' | 'ct' | 'note'
> {
  status: Signal['status'] | 'tube';
  /** The rack, or the plate of a file that holds several. */
  plate?: string;
}

export interface InstrumentWells {
  format: InstrumentFormat | 'rack-scan';
  wells: InstrumentWell[];
}

function scannedWells(source: Source): InstrumentWells {
  const scan = openRackScan(chooseSheet(source, isRackScan));
  const wells = readRackScan(source, scan).map(({ well, rack, barcode }): InstrumentWell => {
    const tube = { well, sample: barcode ?? '', target: '', ct: null, status: 'tube' as const, plate: rack };
    return barcode === null ? { ...tube, status: 'review', note: 'no barcode was read' } : tube;
  });
  return { format: 'rack-scan', wells };
}

function measuredWells(source: Source): InstrumentWells {
  const { format, plates } = readExport(source);
  const wells = plates.flatMap(({ name, signals }) =>
    signals.map(({ well, sample, target, ct, status, dye, sampleName, note }) => {
      return { well, sample, target, ct, status, dye, sampleName, note, plate: plates.length > 1 ? name : undefined };
    }),
  );
  return { format, wells };
}

/** The wells of an instrument's export or a rack scan, plate by plate in reading order. Unused wells are left out. */
export function readInstrumentFile(file: InputFile, options: ReadOptions = {}): ReadResult<InstrumentWells> {
  return readWithinLimits(file, 'instrument', options, (source) => {
    if (!isExport(source) && !source.sheets.some(isRackScan)) {
      const cause =
        "the file is neither a rack scan nor an instrument's export: it has no table of wells with barcodes, or with a column Ct, Cq, Cp or CRT.";
      refuse('UNKNOWN_FORMAT', cause);
    }
    const { format, wells } = isExport(source) ? measuredWells(source) : scannedWells(source);
    confirmEncoding(source, () => wells.flatMap(({ sample, target }) => [sample, target]));
    const plates = [...Map.groupBy(wells, ({ plate }) => plate).values()];
    return { format, wells: plates.flatMap((own) => own.sort((a, b) => compareWellNames(a.well, b.well))) };
  });
}
