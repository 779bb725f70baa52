import { InputError } from '../../../errors/input-error.ts';
import type { Format } from '../../format.ts';

/** Then comes a 32-bit length, whose last byte tells the file from text. */
const SIGNATURE = /^CBM1.{3}[^\t\n\r -\xff]/s;
const SIGNATURE_BYTES = 8;

/** CatBoost's own binary format, which is recognised only to say what to export in its place. */
export const catboostBinary: Format = {
  id: 'catboost-cbm',
  binary: true,
  detect: ({ bytes }) => SIGNATURE.test(String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES))),
  read: () => {
    throw new InputError(
      'This is a model in CatBoost’s binary format (.cbm), which is not read.',
      'Load it in CatBoost and call save_model("model.json", format="json").',
    );
  },
};
