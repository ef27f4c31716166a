/** What a file is. */
export class Verdict {
  encoding: string = 'binary';

  constructor(
    readonly description: string,
    readonly mimeType: string,
  ) {}
}
