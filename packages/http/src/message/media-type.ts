/** Returns a media type in lower case, without its parameters. */
export const baseMediaType = (mediaType: string): string => mediaType.split(";")[0]!.trim().toLowerCase();

export const isJsonType = (mediaType: string): boolean => /^[^;]*json/i.test(mediaType);
