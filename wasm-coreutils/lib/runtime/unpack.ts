/**
 * Puts the static data in place. It is mostly strings, whose every second byte is zero, so the build stores
 * all even bytes and then all odd ones: that compresses a quarter better.
 */
export function unpackData(target: usize, packed: usize, half: usize): void {
  for (let offset: usize = 0; offset < half; offset += 8) {
    const even = v128.load_ext<u8>(packed + offset);
    const odd = v128.load_ext<u8>(packed + half + offset);
    v128.store(target + 2 * offset, v128.or(even, i16x8.shl(odd, 8)));
  }
}
