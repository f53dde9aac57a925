/** The usual headings of the columns that a report or a message has a place of its own for. */
const HEADINGS = {
  id: /^(patient(id|identifier|number|no)|mrn|medicalrecord(number|no)?|(hospital|nhs)(number|no))$/,
  name: /^(patient|(patient|full)?name|patientfullname)$/,
  familyName: /^(patient)?(lastname|familyname|surname)$/,
  givenName: /^(patient)?(firstname|givenname|forename)$/,
  born: /^(patient)?(dob|dateofbirth|birthdate|born)$/,
  sex: /^(patient)?(sex|gender)$/,
  source: /^((specimen|sample)(source|type)|source)$/,
  collected: /^(collected(at|on)?|collection(date|time|datetime)|(date|time)(collected|ofcollection))$/,
  received: /^(received(at|on|date)?|receipt(date|time)|(date|time)(received|ofreceipt))$/,
};

/** Empty where the list does not say. */
export type Patient = Record<keyof typeof HEADINGS, string>;

const ROLES = Object.keys(HEADINGS) as (keyof Patient)[];
const NOBODY = Object.fromEntries(ROLES.map((role) => [role, ''])) as Patient;

export function roleOfHeading(heading: string): keyof Patient | undefined {
  const key = heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return ROLES.find((role) => HEADINGS[role].test(key));
}

/** What a specimen list's other columns say of the patient and the specimen. */
export function patientOf(fields: Record<string, string>): Patient {
  const patient = { ...NOBODY };
  for (const [heading, value] of Object.entries(fields)) {
    const role = roleOfHeading(heading);
    if (role) patient[role] ||= value.trim();
  }
  return patient;
}

export function fullNameOf({ name, givenName, familyName }: Patient): string {
  return name || `${givenName} ${familyName}`.trim();
}

export function sexOf({ sex }: Patient): 'female' | 'male' | null {
  if (/^f(emale)?$/i.test(sex)) return 'female';
  return /^m(ale)?$/i.test(sex) ? 'male' : null;
}
