import { KMediansError } from '../../error.js';

/** A file that cannot be placed on the map until the `crs` option names its coordinate system. */
export class MissingCrsError extends KMediansError {
  constructor(message: string) {
    super('bad-file', message);
  }
}
