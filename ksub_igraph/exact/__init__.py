"""The algorithms that are certain: enumeration and formulas."""
