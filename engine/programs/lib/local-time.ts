import type { Process } from '../../kernel/process.ts';
import { zoneAt } from '../../text/time-zone.ts';

export interface LocalTime {
  /** `2024-03-02` */
  readonly date: string;
  /** `08:30:00` */
  readonly clock: string;
  /** As ctime words it: `Sat Mar  2 08:30:00 2024`. */
  readonly full: string;
}

/** A moment, in milliseconds since the epoch, in the process's time zone. */
export function localTime(process: Process, ms: number): LocalTime {
  const shifted = new Date(ms + zoneAt(process.env.get('TZ'), ms / 1000).offset * 1000);
  const [weekday, day, month, year, clock] = shifted.toUTCString().split(/,? /);
  const date = `${year}-${String(shifted.getUTCMonth() + 1).padStart(2, '0')}-${day}`;
  return { date, clock, full: `${weekday} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}` };
}
