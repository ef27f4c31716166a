// The sandbox has two users, each with a group of the same name and number.

import { decimal } from './bytes.ts';

const USER_ID = 1000;

export function isKnownOwner(id: i32): bool {
  return id == 0 || id == USER_ID;
}

/** The name of a user or group, or its number if it has none. */
export function ownerName(id: i32): string {
  return id == 0 ? 'root' : id == USER_ID ? 'user' : decimal(id);
}

/** The number of the user or group with this name, or -1. */
export function ownerId(name: string): i32 {
  return name == 'root' ? 0 : name == 'user' ? USER_ID : -1;
}
