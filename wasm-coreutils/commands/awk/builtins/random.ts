// rand and srand, with the sequence that gawk gives for each seed: BSD's additive generator of 63 words,
// passed through a Bays-Durham shuffle.

const WORDS = 63;
const SHUFFLED = 512;
const TWO_TO_31: f64 = 2147483648.0;

const state = memory.data(4 * WORDS);
const shuffled = memory.data(4 * SHUFFLED);
let position = -1;
let latest: u32 = 0;
let currentSeed: i64 = 1;

function step(): u32 {
  const rear = position;
  position = (position + 1) % WORDS;
  const sum = load<u32>(state + 4 * position) + load<u32>(state + 4 * rear);
  store<u32>(state + 4 * position, sum);
  return sum >> 1;
}

function start(): void {
  let word = <i64>(<i32>currentSeed);
  for (let i = 0; i < WORDS; i++) {
    store<u32>(state + 4 * i, <u32>word);
    word = ((word == 0 ? 123459876 : word) * 16807) % i32.MAX_VALUE;
    if (word < 0) word += i32.MAX_VALUE;
  }
  position = 0;
  fillShuffle();
  for (let i = 0; i < 10 * WORDS; i++) draw();
}

function fillShuffle(): void {
  for (let i = 0; i < SHUFFLED; i++) store<u32>(shuffled + 4 * i, step());
  latest = step();
}

function draw(): f64 {
  const address = shuffled + 4 * (latest % SHUFFLED);
  latest = load<u32>(address);
  store<u32>(address, step());
  return latest;
}

/** Returns the seed before this one. */
export function seedRandom(seed: i64): i64 {
  const previous = currentSeed;
  currentSeed = seed;
  position = -1;
  return previous;
}

export function random(): f64 {
  if (position < 0) start();
  const low = draw();
  const value = 0.5 + (low / TWO_TO_31 + draw()) / TWO_TO_31 - 0.5;
  return value < 1 ? value : random();
}
