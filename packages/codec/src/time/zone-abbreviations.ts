// What the zone abbreviations mean that Java and the tz database print. Each meaning is a value for `time-zone`.
import { Failure } from '../failure.js';

/** Those with one meaning. Moscow's clocks have moved under the same abbreviation, so it stands for a place. */
const abbreviationsByZone = {
  '-10': 'HST HAST',
  '-09': 'HDT HADT AKST',
  '-08': 'AKDT',
  '-07': 'PDT MST',
  '-06': 'MDT',
  '-05': 'EST COT PET',
  '-04': 'EDT CLT',
  '-03:30': 'NST',
  '-03': 'ART BRT CLST UYT',
  '-02:30': 'NDT',
  '-02': 'BRST',
  '+00': 'WET',
  '+01': 'WEST CET MET WAT',
  '+02': 'CEST MEST EET CAT SAST',
  '+03': 'EEST EAT IDT TRT',
  '+05': 'PKT',
  '+05:45': 'NPT',
  '+07': 'ICT WIB',
  '+08': 'AWST HKT MYT PHT SGT WITA',
  '+09': 'JST KST WIT',
  '+09:30': 'ACST',
  '+10': 'AEST ChST',
  '+10:30': 'ACDT',
  '+11': 'AEDT',
  '+12': 'NZST',
  '+13': 'NZDT',
  'Europe/Moscow': 'MSK',
};

/** Those with several, by the `time-zone` that chooses each. */
const offsetsByPlace: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  ADT: { 'America/Halifax': '-03', 'Asia/Baghdad': '+04' },
  AMT: { 'America/Manaus': '-04', 'Asia/Yerevan': '+04' },
  AST: { 'America/Halifax': '-04', 'Asia/Riyadh': '+03' },
  BST: { 'Europe/London': '+01', 'Asia/Dhaka': '+06', 'Pacific/Bougainville': '+11' },
  CDT: { 'America/Chicago': '-05', 'America/Havana': '-04' },
  CST: { 'America/Chicago': '-06', 'Asia/Shanghai': '+08', 'America/Havana': '-05' },
  GST: { 'Asia/Dubai': '+04', 'Atlantic/South_Georgia': '-02' },
  IST: { 'Asia/Kolkata': '+05:30', 'Europe/Dublin': '+01', 'Asia/Jerusalem': '+02' },
  PST: { 'America/Los_Angeles': '-08', 'Asia/Manila': '+08' },
  SST: { 'Pacific/Pago_Pago': '-11', 'Asia/Singapore': '+08' },
};

let zoneByAbbreviation: ReadonlyMap<string, string> | undefined;

/** The zone that an abbreviation in `text` stands for. `chosen` is the table's `time-zone`. */
export function abbreviatedZone(text: string, abbreviation: string, chosen: string): string | Failure {
  zoneByAbbreviation ??= new Map(
    Object.entries(abbreviationsByZone).flatMap(([zone, names]) => names.split(' ').map((name) => [name, zone])),
  );
  const zone = zoneByAbbreviation.get(abbreviation);
  if (zone) return zone;
  if (!Object.hasOwn(offsetsByPlace, abbreviation)) {
    const fix = 'Write its offset beside it, or declare the column as STRING.';
    return new Failure('invalid', text, `has the unknown zone abbreviation ${abbreviation}`, fix);
  }
  const places = Object.keys(offsetsByPlace[abbreviation]);
  const place = places.find((name) => name.toLowerCase() === chosen.toLowerCase());
  if (place) return offsetsByPlace[abbreviation][place];
  const fix = `Set 'time-zone' to the one that is meant: ${places.join(' or ')}.`;
  return new Failure(
    'invalid',
    text,
    `has the zone abbreviation ${abbreviation}, which has more than one meaning`,
    fix,
  );
}
