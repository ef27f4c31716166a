import { BlockSize, blockSizeOrDie, defaultBlockSize } from '../../../lib/block-size.ts';
import { Options } from '../../../lib/options.ts';

/** The unit that the last of du's or df's options asks for, or else the inherited one. */
export function chooseUnit(options: Options, inherited: BlockSize | null): BlockSize {
  let unit = inherited;
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name == '-B') unit = blockSizeOrDie(option.value, option.written);
    else if (option.name == '-b') unit = new BlockSize(1);
    else if (option.name == '-k') unit = new BlockSize(1 << 10);
    else if (option.name == '-m') unit = new BlockSize(1 << 20);
    else if (option.name == '-h') unit = new BlockSize(1024, '', true);
    else if (option.name == '-H' || option.name == '--si') unit = new BlockSize(1000, '', true);
  }
  return unit !== null ? unit : defaultBlockSize();
}
