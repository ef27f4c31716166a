import { expect, test } from 'vitest';
import { zoneAt } from './time-zone.ts';

test.each([
  [undefined, '2024-07-01T00:00Z', 0, 'UTC'],
  ['America/New_York', '2024-03-10T06:59Z', -5, 'EST'],
  ['America/New_York', '2024-03-10T07:00Z', -4, 'EDT'],
  ['Europe/Paris', '2024-07-01T00:00Z', 2, 'CEST'],
  ['Australia/Sydney', '2024-01-01T00:00Z', 11, 'AEDT'],
  ['Asia/Kolkata', '2024-01-01T00:00Z', 5.5, 'IST'],
  [':Asia/Tokyo', '2024-01-01T00:00Z', 9, 'JST'],
  ['America/Sao_Paulo', '2024-01-01T00:00Z', -3, '-03'],
  ['<+0330>-3:30', '2024-01-01T00:00Z', 3.5, '+0330'],
  ['CET-1CEST,M3.5.0,M10.5.0/3', '2024-10-27T00:59Z', 2, 'CEST'],
  ['CET-1CEST,M3.5.0,M10.5.0/3', '2024-10-27T01:00Z', 1, 'CET'],
  ['NZST-12NZDT,M9.5.0,M4.1.0/3', '2024-01-01T00:00Z', 13, 'NZDT'],
  ['Nowhere/Land', '2024-01-01T00:00Z', 0, 'Nowhere'],
])('%s at %s', (zone, time, hours, abbreviation) => {
  expect(zoneAt(zone, Date.parse(time) / 1000)).toMatchObject({ offset: hours * 3600, abbreviation });
});
