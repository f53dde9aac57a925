import { join } from 'node:path';
import { writeProtocol } from '../../../../core/formats/protocol-file.ts';
import { MIGRATIONS } from '../../../../main/store/migrations.ts';
import { RUN_FILE_VERSION } from '../../../../main/store/run-file.ts';
import { PROTOCOL } from './story.ts';

export const FIXTURES = join(import.meta.dirname, 'fixtures');

const EXTENSIONS = { database: 'db', backup: 'db', run: 'poolwise', protocol: 'json' };
export type KeptKind = keyof typeof EXTENSIONS;

/** The version of each format that the program writes today. */
export const VERSIONS: Record<KeptKind, number> = {
  database: MIGRATIONS.length,
  backup: MIGRATIONS.length,
  run: RUN_FILE_VERSION,
  protocol: JSON.parse(writeProtocol(PROTOCOL)).version,
};

export const keptFile = (kind: KeptKind, version: number) => join(FIXTURES, `${kind}-${version}.${EXTENSIONS[kind]}`);
