/** Each unit of length, in metres. */
export const METRES: Readonly<Record<string, number>> = {
  mm: 0.001,
  m: 1,
  km: 1000,
  in: 0.0254,
  ft: 0.3048,
  mi: 1609.344,
};
