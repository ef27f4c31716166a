// What the system says of itself.
import { version } from '../../../package.json';
import { ROOT_ID, USER_ID } from '../../fs/stat.ts';

export const RELEASE: string = version;
export const HOST_NAME = 'tidepool';
export const USER_NAME = 'user';

/** Each user is the only member of a group of the same name and number. */
const USERS = new Map([
  [ROOT_ID, 'root'],
  [USER_ID, USER_NAME],
]);

export interface User {
  readonly id: number;
  readonly name: string;
}

/** By name or by number. */
export function findUser(word: string): User | undefined {
  for (const [id, name] of USERS) {
    if (word === name || (/^\+?\d+$/.test(word) && Number(word) === id)) return { id, name };
  }
  return undefined;
}
