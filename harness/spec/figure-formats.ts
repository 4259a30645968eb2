export const FIGURE_FORMATS = ['svg', 'png', 'pdf'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

export const PRESET_NAMES = ['one-column', 'two-column', 'slide'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];
