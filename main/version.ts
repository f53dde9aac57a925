import packageJson from '../package.json' with { type: 'json' };

export const PROGRAM_VERSION: string = packageJson.version;
