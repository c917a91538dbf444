/** A unit of length of IGES: `um` is a micrometre, `mil` a thousandth and `uin` a millionth of an inch. */
export type LengthUnit = 'um' | 'mm' | 'cm' | 'm' | 'km' | 'uin' | 'mil' | 'in' | 'ft' | 'mi';

/** Each unit's flag in the global section, and its length in tenths of a nanometre, which is an integer. */
export const UNITS: Readonly<Record<LengthUnit, { readonly flag: number; readonly length: number }>> = {
  um: { flag: 9, length: 1e4 },
  mm: { flag: 2, length: 1e7 },
  cm: { flag: 10, length: 1e8 },
  m: { flag: 6, length: 1e10 },
  km: { flag: 7, length: 1e13 },
  uin: { flag: 11, length: 254 },
  mil: { flag: 8, length: 254e3 },
  in: { flag: 1, length: 254e6 },
  ft: { flag: 4, length: 3048e6 },
  mi: { flag: 5, length: 1609344e7 },
};

export const UNIT_NAMES = /* @__PURE__ */ Object.keys(UNITS) as LengthUnit[];
