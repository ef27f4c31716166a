// The countdown to the next time that `pace` does its chores.

const TANK = 20000;

let fuel = TANK;

/** Returns true once the fuel has run out. @inline */
export function burn(amount: i32): bool {
  return (fuel -= amount) < 0;
}

/** Asks for the chores to be done at the next `pace`. */
export function drainFuel(): void {
  fuel = 0;
}

export function refuel(): void {
  fuel = TANK;
}
