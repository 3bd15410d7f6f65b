/** The colour of a vertex that is in no group. */
export const ALONE = "#a8adb3";

/** A colour for each of any number of groups. Steps of the golden angle keep their hues apart. */
export function hueOf(group: number): string {
  const hue = (210 + 137.5 * group) % 360;
  // As #rrggbb, at a saturation of 65% and a lightness of 48%: not every renderer knows hsl().
  const channel = (offset: number): string => {
    const sector = (offset + hue / 30) % 12;
    const level = 0.48 - 0.312 * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
    return Math.round(255 * level).toString(16).padStart(2, "0");
  };
  return `#${[0, 8, 4].map(channel).join("")}`;
}
