/** Recently removed keeps an entry for so long, and then only the newest that fit in so many bytes. */
export const KEPT_DAYS = 30;
export const KEPT_BYTES = 500_000_000;

export const isTooLargeToKeep = (bytes: number): boolean => bytes > KEPT_BYTES;
