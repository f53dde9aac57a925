/** The usual names of columns, likeliest first, as `headingKey` spells them. */
const NAMES = {
  specimen: `specimen specimenid sampleid sample specimenname samplename specimennumber specimenno samplenumber sampleno
    samplenr specimenidentifier sampleidentifier specimencode samplecode specimenbarcode samplebarcode accession
    accessionnumber accessionno accessionid labid labnumber labno limsid sid probe probenid probennummer probennr
    echantillon idechantillon muestra idmuestra amostra campione specimens samples specimenids sampleids members`,
  barcode: 'tubecode tubebarcode barcode tubeid barcodeid barcodenumber 2dbarcode 2dcode barcodes tube',
  /** Names a specimen or a pool only where no column has a better name. */
  label: 'id identifier ids code patientid subjectid participantid individualid individual subject patient name',
  prior: `prior priorprobability priorprob priorrisk priors pretestprobability pretestprob apriori probability risk
    prevalence`,
  pool: 'pool poolid poolname poolnumber poolno poolnr poolnum poolcode poolbarcode poollabel pools poolids',
  /** Names a pool only where no column has a better name. */
  group: 'group groupid test testid',
  result: `result outcome poolresult testresult pcrresult finalresult results outcomes interpretation interpretiveresult
    call qualitativeresult ergebnis befund resultat resultado risultato esito detected positive status`,
  ct: `ct cq cp crt ctvalue cqvalue cpvalue ctvalues ctwert thresholdcycle thresholdcyclect cyclethreshold
    cyclethresholdct quantificationcycle crossingpoint`,
  target: 'target targetname pathogen analyte detector detectorname gene genename',
  well: `wellposition well pos position wellid wellname locationcell tubeposition rackposition wellpos welllocation
    location`,
  rack: 'rackid rack rackbarcode rackname rackcode plateid platebarcode plate',
};

export type Role = keyof typeof NAMES;

export const SPECIMEN_ROLES: Role[] = ['specimen', 'barcode', 'label'];

const RANKS = new Map<string, { role: Role; rank: number }>();
for (const [role, names] of Object.entries(NAMES) as [Role, string][]) {
  names.split(/\s+/).forEach((name, rank) => RANKS.set(name, { role, rank }));
}

export const HEADING_KEYS: readonly string[] = [...RANKS.keys()];

/** A known heading is not looked for further to the right: a matrix may have a million columns. */
export const MOST_HEADINGS = 1000;
const LONGEST_HEADING = 80;
/** "Prior probability of infection", and the like. */
const LONG_PRIOR = /^(prior|pretest)(probability|risk)of/;
/** Most cells that are asked about are such as 1 or S017, and need not be spelled out to be ruled out. */
const NUMBERED = /^[a-z_ -]{0,9}\d+$/i;

/** Lower case, without spaces, punctuation or accents. Applied Biosystems spells Ct with a Cyrillic т. */
export function headingKey(heading: string): string {
  if (heading.length > LONGEST_HEADING) return '';
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('т', 't')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A remark in brackets, as in "Prior (%)" or "Result (pos/neg)", does not change what a heading means. */
function lookUp(heading: string): { role: Role; rank: number } | undefined {
  if (heading.length > LONGEST_HEADING || NUMBERED.test(heading)) return undefined;
  const bare = heading.replace(/[([](?![^)\]]*(mean|av|sd|dev))[^()[\]]*[)\]]$|\b(in )?percent$|\bin %$/i, '');
  const key = headingKey(heading);
  return RANKS.get(key) ?? RANKS.get(headingKey(bare)) ?? (LONG_PRIOR.test(key) ? RANKS.get('pretestprob') : undefined);
}

export function roleOfHeading(heading: string): Role | null {
  return lookUp(heading)?.role ?? null;
}

/** The columns that bear the likeliest name of the first of `roles` that has any: one, unless a name repeats. */
export function columnsFor(headings: readonly string[], roles: readonly Role[]): number[] {
  const known = headings.slice(0, MOST_HEADINGS).map(lookUp);
  for (const role of roles) {
    const ranks = known.map((entry) => (entry?.role === role ? entry.rank : Infinity));
    const best = Math.min(...ranks);
    if (best < Infinity) return ranks.flatMap((rank, column) => (rank === best ? [column] : []));
  }
  return [];
}

export function hasHeading(headings: readonly string[], ...roles: Role[]): boolean {
  return columnsFor(headings, roles).length > 0;
}
