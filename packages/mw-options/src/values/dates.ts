const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const YAML = /^(\d{4})-(\d\d?)-(\d\d?)(?:T|[ \t]+)(\d\d?)(:\d\d:\d\d)(?:\.(\d*))?(?:[ \t]*(Z|[+-]\d\d?)(:\d\d)?)?$/i;

/** YAML's timestamps may have one digit for a month, day, hour or offset, and spaces before the time and the offset. */
function yamlAsIso(text: string): string {
  const [, year, month = '', day = '', hour = '', minutesAndSeconds, fraction, zone = '', zoneMinutes = ''] =
    YAML.exec(text) ?? [];
  if (!year) return text;
  const pad = (digits: string): string => digits.padStart(2, '0');
  const offset = zone.replace(/\d+/, pad) + zoneMinutes;
  return `${year}-${pad(month)}-${pad(day)}T${pad(hour)}${minutesAndSeconds}.${fraction || '0'}${offset}`;
}

/** An ISO 8601 date, cut to the millisecond. Alone it is midnight UTC; with a time and no offset it is local. */
export function parseDate(text: string): Date | 'malformed' {
  const [, day, time, seconds = '00', fraction = '', zone] = ISO.exec(text) ?? ISO.exec(yamlAsIso(text)) ?? [];
  if (!day) return 'malformed';
  const wall = `${day}T${time ?? '00:00'}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  // `Date` rolls 30 February and 24:00 over to another day; reading it back shows that.
  if (new Date(`${wall}Z`).toJSON() !== `${wall}Z`) return 'malformed';

  const offset = zone && zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : 'Z';
  const isLocal = time && !zone;
  const date = new Date(isLocal ? wall : wall + offset);
  // A local time that the clocks skip would come out an hour later.
  const isSkipped = isLocal && date.toTimeString().slice(0, 5) !== time;
  return Number.isNaN(date.getTime()) || isSkipped ? 'malformed' : date;
}
