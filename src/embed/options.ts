import { splitNames } from '../decision/name-list.ts';
import type { ReadOptions } from '../formats/format.ts';
import type { Size } from '../scene/geometry.ts';
import type { HostColours, Theme } from '../scene/palette.ts';
import { DENSITIES, VIEW_IDS, type ViewChoice } from '../tree/document/view-list.ts';

/** How a host wants the viewer to look. */
export interface Appearance extends HostColours {
  controls?: 'all' | 'none';
  /** The ids of the panels on offer. With none at all, the inspector goes too. */
  panels?: string[];
}

const APPEARANCE = ['accent', 'background', 'text', 'controls', 'panels'] as const;

/** The part of these options that is about appearance, without the gaps. Later ones win. */
export function appearanceOf(...options: Appearance[]): Appearance {
  const given = options.flatMap((each) => APPEARANCE.map((name) => [name, each[name]]));
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** As the only one of `panels`, it keeps the inspector and no panel. */
export const INSPECTOR = 'inspector';
const PANELS = [...'trees trace rules data features names logic arithmetic points word'.split(' '), INSPECTOR];
const HEX = '#?([\\da-f]{3}){1,2}';

/** What the page's address asks for. The view and reader options apply to every tree loaded in the page. */
export interface PageOptions extends ViewChoice, Appearance {
  src?: string;
  embed: boolean;
  /** The only origin whose messages are heard. */
  origin?: string;
  depth?: number;
  theme?: Theme;
  /** Set by the component, where the host draws the cards. */
  cardSize?: Size;
  read: ReadOptions;
  /** A sentence for each option whose value was not understood. */
  complaints: string[];
}

const numberOf = (digits: string | undefined): number | undefined =>
  digits === undefined ? undefined : Number(digits);

function fullColour(colour: string | undefined): string | undefined {
  if (colour === undefined || colour === 'transparent') return colour;
  const digits = colour.replace('#', '');
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

/** Each query is like `location.search`. Later ones win. */
export function parsePageOptions(...queries: string[]): PageOptions {
  const parameters = new URLSearchParams(queries.flatMap((query) => [...new URLSearchParams(query)]));
  const complaints: string[] = [];
  const text = (name: string): string | undefined => parameters.getAll(name).at(-1) || undefined;
  const checked = (name: string, pattern: RegExp, expected: string): string | undefined => {
    const value = text(name)?.toLowerCase();
    if (value === undefined || pattern.test(value)) return value;
    complaints.push(`The option ${name}=${value} was ignored: it takes ${expected}.`);
    return undefined;
  };
  const oneOf = <Choice extends string>(name: string, ...choices: Choice[]): Choice | undefined => {
    const value = checked(name, new RegExp(`^(${choices.join('|')})$`), choices.join(' or '));
    return choices.find((choice) => choice === value);
  };

  const depth = checked('depth', /^(\d+|all)$/, 'a whole number or all');
  const groups = checked('groups', /^[1-9]\d*$/, 'a number of classes');
  const records = checked('records', /^(on|off|true|false)$/, 'on or off');
  const names = (name: string): string[] | undefined => {
    const list = text(name);
    return list === undefined ? undefined : splitNames(list);
  };
  const panel = `(${PANELS.join('|')})`;
  const panels = checked(
    'panels',
    new RegExp(`^(none|${panel}(, *${panel})*)$`),
    `none, or some of ${PANELS.join(', ')}`,
  );
  const origin = text('origin');
  const settings = parameters.getAll('set').map((setting) => setting.split(/=(.*)/s, 2));
  return {
    src: text('src'),
    embed: parameters.has('embed') && !/^(0|false)$/.test(text('embed') ?? ''),
    // An origin that cannot be read is kept as it is, and so matches no one.
    origin: origin && URL.canParse(origin) ? new URL(origin).origin : origin,
    depth: depth === 'all' ? Number.POSITIVE_INFINITY : numberOf(depth),
    direction: oneOf('direction', 'down', 'right'),
    layout: oneOf('layout', ...VIEW_IDS),
    density: oneOf('density', ...DENSITIES),
    records: records === undefined ? undefined : records === 'on' || records === 'true',
    fields: names('fields') ?? (parameters.has('fields') ? [] : undefined),
    theme: oneOf('theme', 'light', 'dark'),
    accent: fullColour(checked('accent', new RegExp(`^${HEX}$`), 'a hex colour such as 7c3aed')),
    background: fullColour(checked('background', new RegExp(`^(${HEX}|transparent)$`), 'a hex colour or transparent')),
    controls: oneOf('controls', 'all', 'none'),
    panels: panels === 'none' ? [] : panels?.split(/, */),
    read: {
      format: text('format'),
      featureNames: names('features'),
      classLabels: names('classes'),
      groups: numberOf(groups),
      settings: Object.fromEntries(settings.map(([key, value = '']) => [key, value])),
    },
    complaints,
  };
}
