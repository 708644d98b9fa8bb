package dev.reknit.spelling;

/** The order of the parts in a date such as 03/04/2024. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
