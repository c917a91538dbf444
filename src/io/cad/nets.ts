import { InputError, isList } from '../../internal/errors.js';
import { type Net, netOf } from '../../nurbs/net.js';
import type { Surface } from '../../nurbs/surface.js';

/** The checked nets of the one or more surfaces that a writer is given. */
export function netsOf(surfaces: Surface | readonly Surface[]): Net[] {
  if (!isList(surfaces)) return [netOf(surfaces as Surface, 'surfaces')];
  if (surfaces.length === 0) throw new InputError('surfaces', 'at least one surface', surfaces);
  return Array.from(surfaces as readonly Surface[], (surface, i) => netOf(surface, `surfaces[${i}]`));
}
